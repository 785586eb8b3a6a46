<?xml version="1.0" encoding="UTF-8"?>
<!-- With child.xml, every element, attribute and keyword of version 1. Users have files like these: never edit them. -->
<style version="1" name="Parent">
  <Materials>
    <Material name="mine" texture="wall.png" size="2.5" gloss="0.25" strength="0.8"/>
    <Material type="OutsideWall" name="mine" color="#102030 #456" weight="3"/>
    <Material type="OutsideWall" name="brick" color="ivory" size="2" gloss="0"/>
    <Material type="InsideWall" name="plaster" color="#808080" vary="0.01"/>
    <Material type="Ground" name="carpet" color="#000001"/>
    <Material type="Ground" name="marble" color="#000002" RoomTypes="Kitchen, Hall"/>
    <Material type="Ceiling" name="plain" color="#000003"/>
    <Material type="Glass" name="glass" color="#000004" opacity="0.4"/>
    <Material type="Frame" name="paint" color="#00000580"/>
    <Material type="Trim" name="stone" color="#000006"/>
    <Material type="Door" name="wood" color="#000007"/>
    <Material type="Roof" name="slate" color="#000008"/>
    <Material type="FlatRoof" name="roof-felt" color="#000009"/>
    <Material type="Terrace" name="pavement" color="#00000a"/>
    <Material type="Soffit" name="boards" color="#00000b"/>
    <Material type="Stair" name="concrete" color="#00000c"/>
    <Material type="Railing" name="metal" color="#00000d"/>
    <Material type="Elevator" name="cladding" color="#00000e"/>
    <Material type="Plinth" name="rubble" color="#00000f"/>
    <Material type="Shopfront" name="siding" color="#000010"/>
    <Material type="Awning" name="canvas" color="#000011"/>
    <Material type="Chimney" name="stucco" color="#000012"/>
    <Material type="Facade" name="facade-sash" color="#000013"/>
    <Material type="ShopFacade" name="facade-shop" color="#000014"/>
  </Materials>
  <BuilderModules>
    <BuilderModule builderType="Window" assembly="sprawl/window"/>
    <BuilderModule builderType="Door" assembly="sprawl/door"/>
    <BuilderModule builderType="Roof" assembly="sprawl/roof"/>
    <BuilderModule builderType="Stair" assembly="sprawl/stair"/>
    <BuilderModule builderType="Elevator" assembly="sprawl/elevator"/>
    <BuilderModule builderType="Plinth" assembly="sprawl/plinth" height="0.6" depth="0.1"/>
    <BuilderModule builderType="Cornice" assembly="sprawl/cornice" height="0.5" depth="0.2" bands="None, First, All"/>
    <BuilderModule builderType="Balcony" assembly="sprawl/balcony" depth="1.1" width="0.3" every="2" solid="true" rooms="Study"/>
    <BuilderModule builderType="Flowers" assembly="sprawl/flowers" share="0.4" chance="0.5"/>
    <BuilderModule builderType="Shopfront" assembly="sprawl/shopfront" awning="0.7"/>
    <BuilderModule builderType="Parapet" assembly="sprawl/parapet" minHeight="0.8" maxHeight="1.2"/>
    <BuilderModule builderType="Machinery" assembly="sprawl/machinery" height="3.1"/>
    <BuilderModule builderType="Chimney" assembly="sprawl/chimney" count="2" height="1.4" width="0.9"/>
    <BuilderModule builderType="Flag" assembly="game/flag" minLength="1.5" maxLength="2" motto="Grüß Gott">
      <Materials><Material type="Cloth" name="canvas" color="#000015"/></Materials>
    </BuilderModule>
  </BuilderModules>
  <FloorStyle minHeight="3.2" maxHeight="3.8" wallThickness="0.5" innerWallThickness="0.2" minGroundOffset="0.7" minTopOffset="0.4"/>
  <WindowStyles>
    <WindowStyle minWidth="1" maxWidth="1.4" height="1.6" depth="0.2" frameWidth="0.1" opening="Outward"
                 frames="Single, Vertical, Horizontal" decorationFrameType="SimpleBordered" openable="true"/>
    <WindowStyle RoomTypes="Bathroom" width="0.5" height="0.6" depth="0.3" frameWidth="0.2" opening="Inward" frames="Single"
                 decorationFrameType="None" openable="false">
      <Materials><Material type="Glass" name="frosted-glass" color="#000016" opacity="0.8"/></Materials>
    </WindowStyle>
  </WindowStyles>
  <DoorStyles>
    <DoorStyle width="0.8" height="2" depth="0.1" frameWidth="0.1" opening="Inward" frames="Single" decorationFrameType="None" glazed="false"/>
    <DoorStyle RoomTypes="Outside" width="1.5" height="2.4" depth="0.2" frameWidth="0.2" opening="Outward" frames="Single"
               decorationFrameType="SimpleBordered" glazed="true"/>
  </DoorStyles>
  <RoofStyles>
    <RoofStyle type="Hipped, Mansard, Gabled, Shed" weight="3" minPitch="40" maxPitch="40.5" outerOffset="0.6" innerOffset="1.2" thickness="0.3"/>
    <RoofStyle type="Flat" pitch="0" outerOffset="0.1" innerOffset="0" thickness="0.2">
      <Materials><Material type="Roof" name="gravel" color="#000017"/></Materials>
    </RoofStyle>
  </RoofStyles>
</style>
