<?xml version="1.0" encoding="UTF-8"?>
<!-- Modular flats on both sides of a corridor, with their grounds.

     Sides are listed north, east, south, west. Two sides may meet if sides of those names meet in an example.
     Corridors run "out" from a core and paths run "down" to the street, which is how rules between neighbours
     give every flat a way out. -->
<TileSet version="1">
  <Passages sides="entry, end-entry, to-bedroom, to-living, side, end-side, in, out, lobby, landing, door,
                   up, down, fork-up, fork-down, street"/>
  <Tiles>
    <Tile name="street" category="street" sides="street, street, street, street"/>
    <Tile name="lawn" category="lawn" weight="10" sides="green, green, green, green"/>
    <Tile name="trees" category="trees" weight="4" sides="green, green, green, green"/>

    <!-- Unused ground comes in rectangles. -->
    <Tile name="yard" category="empty" weight="3" sides="yard, yard, yard, yard"/>
    <Tile name="yard-edge" category="empty" weight="3" sides="rim, seam, yard, seam"/>
    <Tile name="yard-corner" category="empty" weight="0.5" sides="rim, seam, seam, rim"/>

    <Tile name="path" category="path" weight="1.5" sides="down, verge, up, verge"/>
    <Tile name="tee" category="path" weight="0.05" sides="fork-down, fork-up, verge, fork-up"/>
    <Tile name="branch" category="path" weight="0.1" sides="fork-down, fork-up, fork-up, verge"/>
    <Tile name="crossing" category="path" weight="0.1" sides="fork-down, fork-up, fork-up, fork-up"/>

    <!-- A flat is one apartment module and the bedrooms that open off it. -->
    <Tile name="studio" category="apartment" weight="2" sides="window, party, entry, party"/>
    <Tile name="living" category="apartment" weight="3" sides="window, to-bedroom, entry, party"/>
    <Tile name="family" category="apartment" weight="1" sides="window, to-bedroom, entry, to-bedroom"/>
    <Tile name="bedroom" category="bedroom" weight="3" sides="window, party, back, to-living"/>
    <Tile name="end-studio" category="apartment" weight="0.4" sides="window, party, end-entry, window"/>
    <Tile name="end-living" category="apartment" weight="0.4" sides="window, to-bedroom, end-entry, window"/>
    <Tile name="end-bedroom" category="bedroom" weight="0.4" sides="window, to-living, end-back, window"/>
    <Tile name="outer-corner" category="corner" weight="0.4" sides="window, to-living, party, window"/>
    <Tile name="inner-corner" category="corner" weight="0.4" sides="entry, party, party, entry"/>

    <Tile name="core" category="core" weight="0.3" sides="door, party, landing, party"/>
    <Tile name="hall" category="corridor" weight="0.3" sides="lobby, out, side, out"/>
    <Tile name="corridor" category="corridor" weight="6" sides="side, out, side, in"/>
    <Tile name="bend" category="corridor" weight="0.6" sides="side, out, in, side"/>
    <Tile name="end" category="end" weight="0.3" sides="end-side, in, end-side, window"/>
  </Tiles>

  <!-- After a tile's name, :1 to :3 are quarter turns clockwise. :4 swaps east and west, and :5 to :7 then turn it. -->
  <Example>
    <Row tiles="street street        street        street   street   street        street        street     street street"/>
    <Row tiles="street end-living    bedroom       core     studio   living        end-bedroom:4 path       lawn   street"/>
    <Row tiles="street end           corridor:2    hall     hall:2   corridor      end:2         path       trees  street"/>
    <Row tiles="street end-studio:6  studio:2      studio:2 core:2   studio:2      end-studio:2  path:2     lawn   street"/>
    <Row tiles="street yard-corner   yard-corner:1 lawn     path:2   yard-corner   yard-corner:1 path:2     lawn   street"/>
    <Row tiles="street yard-corner:3 yard-corner:2 trees    path:2   yard-corner:3 yard-corner:2 path:2     trees  street"/>
    <Row tiles="street path:1        path:1        path:1   branch:5 path:1        path:1        crossing:2 path:1 street"/>
    <Row tiles="street lawn          lawn          trees    lawn     lawn          lawn          path:2     lawn   street"/>
    <Row tiles="street street        street        street   street   street        street        street     street street"/>
  </Example>
  <Example>
    <Row tiles="outer-corner living:4   studio       studio   studio"/>
    <Row tiles="studio:3     bend       corridor     hall:2   corridor"/>
    <Row tiles="studio:3     corridor:3 inner-corner core:2   studio:2"/>
    <Row tiles="core:3       hall:3     studio:1     branch:6 path:3"/>
  </Example>
  <Example>
    <Row tiles="yard-corner yard-edge yard-corner:1"/>
    <Row tiles="yard-edge:3 yard      yard-edge:1"/>
  </Example>
</TileSet>
