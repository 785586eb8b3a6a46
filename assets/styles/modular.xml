<?xml version="1.0" encoding="UTF-8"?>
<!-- Factory-built flats in timber, pale brick or render, with tall windows, light balconies and planted roofs. -->
<style version="1" name="modular" inherit="default">
  <Materials>
    <Material type="OutsideWall" name="boards" color="#c79a66 #b98a5c #d2ae7e" vary="0.05" weight="3"/>
    <Material type="OutsideWall" name="brick" color="#d3b98c #b5765a #c9c0b0" vary="0.05" weight="3"/>
    <Material type="OutsideWall" name="stucco" color="#f0ece2 #e6d3b3 #c9d3cb" vary="0.03" weight="2"/>
    <Material type="Ground" name="carpet" color="#6f7d86 #86796c" RoomTypes="Corridor"/>
    <Material type="Ground" name="tile" color="#b9b5ac" RoomTypes="Stairs, Lobby"/>
    <Material type="Frame" name="metal" color="#35383d"/>
    <Material type="Trim" name="metal" color="#55595f #ecebe6"/>
    <Material type="Plinth" name="concrete" color="#77767a"/>
    <Material type="FlatRoof" name="grass" color="#7c8f58 #8a9160" vary="0.06" weight="2"/>
    <Material type="Railing" name="metal" color="#4a4e55 #e9e8e3 #6f8f88"/>
    <Material type="FlatRoof" name="roof-felt" color="#b3b2ad #94959a" vary="0.06" weight="3"/>
    <Material type="Facade" name="facade-french"/>
  </Materials>
  <BuilderModules>
    <BuilderModule builderType="Plinth" assembly="sprawl/plinth" height="0.35" depth="0.03"/>
    <BuilderModule builderType="Cornice" assembly="sprawl/cornice" height="0.16" depth="0.05" bands="All"/>
    <BuilderModule builderType="Balcony" assembly="sprawl/balcony" depth="1.2" width="0.4" minEvery="2" maxEvery="3.4" solid="true"/>
    <BuilderModule builderType="Parapet" assembly="sprawl/parapet" height="0.6"/>
  </BuilderModules>
  <FloorStyle minHeight="2.9" maxHeight="3.1" minGroundOffset="0.6"/>
  <WindowStyles>
    <WindowStyle minWidth="1.25" maxWidth="1.45" minHeight="1.65" maxHeight="1.8" depth="0.12" frameWidth="0.05" frames="Vertical"/>
  </WindowStyles>
  <DoorStyles>
    <DoorStyle><Materials><Material type="Door" name="wood" color="#cfae80"/></Materials></DoorStyle>
    <DoorStyle RoomTypes="Outside" width="1.4" height="2.3" opening="Outward" glazed="true" decorationFrameType="SimpleBordered">
      <Materials><Material type="Door" name="paint" color="#c8553d #2f6f73 #d6a62e"/></Materials>
    </DoorStyle>
  </DoorStyles>
  <RoofStyles>
    <RoofStyle type="Flat"/>
  </RoofStyles>
</style>
