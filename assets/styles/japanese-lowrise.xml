<?xml version="1.0" encoding="UTF-8"?>
<!-- Small houses with wide sliding windows and low, deep-eaved roofs of glazed tile. -->
<style version="1" name="japanese-lowrise" inherit="default">
  <Materials>
    <Material type="OutsideWall" name="stucco" color="#e8e5dc #e4dac4 #d2d0ca #d9c8b0" vary="0.04" weight="4"/>
    <Material type="OutsideWall" name="cladding" color="#ebe7dd #bfb4a4 #8e9094 #d8c2ae" size="1.8" gloss="0.1" vary="0.05" weight="3"/>
    <Material type="OutsideWall" name="boards" color="#6b503c #4a403a #94704c" vary="0.08" weight="1.5"/>
    <Material type="InsideWall" name="plaster" color="#f3ead4"/>
    <Material type="Ceiling" name="boards" color="#e2c69a"/>
    <Material type="Ground" name="tatami" RoomTypes="Bedroom, LivingRoom"/>
    <Material type="Frame" name="metal" color="#4a3c32 #a9adb0 #2f3033"/>
    <Material type="Trim" name="wood" color="#58463a #6d6a66"/>
    <Material type="Railing" name="metal" color="#4a3c32 #a9adb0"/>
    <Material type="Roof" name="roof-tile" color="#626872 #50545c #51617a #7a7d82 #785648" size="2" gloss="0.35" vary="0.08" weight="3"/>
    <Material type="Roof" name="seamed-metal" color="#5a5f66 #785346 #586b63 #566a84" vary="0.08"/>
    <Material type="FlatRoof" name="roof-felt" color="#a8aaa8 #8a9c92" vary="0.06"/>
    <Material type="Facade" name="facade-wide"/>
  </Materials>
  <BuilderModules>
    <BuilderModule builderType="Plinth" assembly="sprawl/plinth" height="0.4" depth="0.02"/>
    <BuilderModule builderType="Balcony" assembly="sprawl/balcony" chance="0.5" depth="0.7" width="0.3" every="3" solid="true"/>
    <BuilderModule builderType="Shopfront" assembly="sprawl/shopfront" awning="0.7"/>
    <BuilderModule builderType="Parapet" assembly="sprawl/parapet" height="0.45"/>
  </BuilderModules>
  <FloorStyle minHeight="2.7" maxHeight="2.9" wallThickness="0.2" minGroundOffset="0.85"/>
  <WindowStyles>
    <WindowStyle minWidth="1.55" maxWidth="1.75" minHeight="1.15" maxHeight="1.3" depth="0.04" frameWidth="0.045" frames="Vertical"/>
    <WindowStyle RoomTypes="Bathroom" width="0.8" height="0.7" depth="0.04">
      <Materials><Material type="Glass" name="frosted-glass"/></Materials>
    </WindowStyle>
  </WindowStyles>
  <DoorStyles>
    <DoorStyle height="2"><Materials><Material type="Door" name="wood" color="#dcc296"/></Materials></DoorStyle>
    <DoorStyle RoomTypes="Outside" width="1" opening="Outward">
      <Materials><Material type="Door" name="boards" color="#7a5638 #4a3c32" size="1"/></Materials>
    </DoorStyle>
  </DoorStyles>
  <RoofStyles>
    <RoofStyle type="Hipped" minPitch="21" maxPitch="27" minOuterOffset="0.55" maxOuterOffset="0.8" weight="4"/>
    <RoofStyle type="Gabled" minPitch="20" maxPitch="27" minOuterOffset="0.45" maxOuterOffset="0.7" weight="4"/>
    <RoofStyle type="Shed" minPitch="8" maxPitch="12" outerOffset="0.3"/>
    <RoofStyle type="Flat" weight="1.5"/>
  </RoofStyles>
</style>
