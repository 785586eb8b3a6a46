<?xml version="1.0" encoding="UTF-8"?>
<!-- Sheds in corrugated steel or old brick, with few windows and wide doors. -->
<style version="1" name="warehouse" inherit="default">
  <Materials>
    <Material type="OutsideWall" name="corrugated" color="#c4c9cb #e2dfd4 #6d8cab #7f9784 #a65d4b #8b9196" vary="0.06" weight="5"/>
    <Material type="OutsideWall" name="brick" color="#96604a #b09470" vary="0.08" weight="1.5"/>
    <Material type="OutsideWall" name="concrete-panel" vary="0.06"/>
    <Material type="InsideWall" name="concrete-panel" color="#e4e2dc"/>
    <Material type="Ceiling" name="corrugated" color="#d5d8da"/>
    <Material type="Ground" name="concrete"/>
    <Material type="Frame" name="metal" color="#3c4146"/>
    <Material type="Trim" name="metal" color="#596068 #d9dbdc #35577e"/>
    <Material type="Stair" name="metal" color="#8a8f94"/>
    <Material type="Railing" name="paint" color="#e0b428"/>
    <Material type="Roof" name="seamed-metal" color="#b3b8bc #8d949b #d4d5d2 #92675a #70869a" size="5" vary="0.06"/>
    <Material type="FlatRoof" name="roof-felt" color="#b9b8b3 #7d7d80" vary="0.08"/>
    <Material type="Facade" name="facade-industrial"/>
  </Materials>
  <BuilderModules>
    <BuilderModule builderType="Plinth" assembly="sprawl/plinth" minHeight="0.8" maxHeight="1.2" depth="0.05"/>
    <BuilderModule builderType="Machinery" assembly="sprawl/machinery" chance="0.6" height="1.4"/>
    <BuilderModule builderType="Parapet" assembly="sprawl/parapet" height="0.4"/>
  </BuilderModules>
  <FloorStyle minHeight="4.2" maxHeight="5" wallThickness="0.25" minGroundOffset="1.7"/>
  <WindowStyles>
    <WindowStyle minWidth="2.3" maxWidth="2.7" minHeight="1.3" maxHeight="1.6" depth="0.08" opening="Outward" frames="Vertical"/>
  </WindowStyles>
  <DoorStyles>
    <DoorStyle width="1"><Materials><Material type="Door" name="metal" color="#8a9096"/></Materials></DoorStyle>
    <DoorStyle RoomTypes="Outside" width="1.8" height="2.8" opening="Outward">
      <Materials><Material type="Door" name="siding" color="#35577e #a23c30 #d0a22c #7a8086"/></Materials>
    </DoorStyle>
  </DoorStyles>
  <RoofStyles>
    <RoofStyle type="Gabled" minPitch="8" maxPitch="14" outerOffset="0.25" weight="4"/>
    <RoofStyle type="Shed" minPitch="3" maxPitch="5" outerOffset="0.2"/>
    <RoofStyle type="Flat" weight="3"/>
  </RoofStyles>
</style>
