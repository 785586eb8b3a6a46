<?xml version="1.0" encoding="UTF-8"?>
<!-- What every style inherits: a plain rendered house. -->
<style version="1" name="default">
  <Materials>
    <Material type="OutsideWall" name="stucco" color="#e6ddca #e0d3b8 #dedad0 #e0ccb0" vary="0.03"/>
    <Material type="InsideWall" name="plaster" color="#fbf7ee #f6efdf #eef2ee #f1f1f3"/>
    <Material type="Ceiling" name="plaster" color="#ffffff"/>
    <Material type="Ground" name="parquet" vary="0.12"/>
    <Material type="Ground" name="tile" RoomTypes="Kitchen, Bathroom"/>
    <Material type="Glass" name="glass"/>
    <Material type="Frame" name="paint" color="#f6f4ee"/>
    <Material type="Trim" name="plaster" color="#f4efe4"/>
    <Material type="Door" name="wood" vary="0.15"/>
    <Material type="Roof" name="roof-tile" vary="0.1"/>
    <Material type="FlatRoof" name="roof-felt" color="#85837f #9a9791 #73747a #aaa69c" vary="0.08"/>
    <Material type="Terrace" name="pavement"/>
    <Material type="Stair" name="wood" color="#b98d5c"/>
    <Material type="Railing" name="metal" color="#2e3034"/>
    <Material type="Elevator" name="metal" color="#b4b8bc"/>
    <Material type="Plinth" name="concrete" color="#a09c94"/>
    <Material type="Shopfront" name="paint" color="#23402f #5a1f24 #1f2f4a #26262a #6b4a2c #e6dfcd"/>
    <Material type="Awning" name="canvas" color="#a83a34 #2f6046 #2c4670 #c9963c #4a4644"/>
    <Material type="Facade" name="facade-casement"/>
    <Material type="ShopFacade" name="facade-shop"/>
  </Materials>
  <BuilderModules>
    <BuilderModule builderType="Window" assembly="sprawl/window"/>
    <BuilderModule builderType="Door" assembly="sprawl/door"/>
    <BuilderModule builderType="Roof" assembly="sprawl/roof"/>
    <BuilderModule builderType="Stair" assembly="sprawl/stair"/>
    <BuilderModule builderType="Elevator" assembly="sprawl/elevator"/>
  </BuilderModules>
  <FloorStyle height="3" wallThickness="0.3" innerWallThickness="0.12" minGroundOffset="0.9" minTopOffset="0.3"/>
  <WindowStyles>
    <WindowStyle minWidth="1.1" maxWidth="1.3" minHeight="1.3" maxHeight="1.5" depth="0.12" frameWidth="0.06"
                 opening="Inward" frames="Vertical" decorationFrameType="None"/>
  </WindowStyles>
  <DoorStyles>
    <DoorStyle width="0.9" height="2.1" depth="0.1" frameWidth="0.06" opening="Inward" frames="Single"
               decorationFrameType="None"/>
  </DoorStyles>
  <RoofStyles>
    <RoofStyle type="Hipped" minPitch="30" maxPitch="38" outerOffset="0.4" innerOffset="1" thickness="0.15"/>
  </RoofStyles>
</style>
