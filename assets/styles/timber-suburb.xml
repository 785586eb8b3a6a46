<?xml version="1.0" encoding="UTF-8"?>
<!-- Painted weatherboard houses with white trim and shingle roofs. -->
<style version="1" name="timber-suburb" inherit="default">
  <Materials>
    <Material type="OutsideWall" name="siding" color="#e9e6dc #a9c0cf #b7c4a6 #e4d5a2 #d8cdb8 #b9bdc0" vary="0.04" weight="4"/>
    <Material type="OutsideWall" name="siding" color="#5f7890 #9a4a3e #6c8068" vary="0.06"/>
    <Material type="Ground" name="carpet" color="#c2b49c #a9a59c" RoomTypes="Bedroom"/>
    <Material type="Trim" name="paint" color="#ffffff"/>
    <Material type="Frame" name="paint" color="#ffffff"/>
    <Material type="Railing" name="paint" color="#ffffff"/>
    <Material type="Plinth" name="brick" color="#96604c #9a968e"/>
    <Material type="Chimney" name="brick" vary="0.1"/>
    <Material type="Roof" name="shingle" color="#6f6c6a #7d6a59 #585b61 #8b8882 #5d6b60 #855a4a" vary="0.08"/>
    <Material type="FlatRoof" name="roof-felt"/>
    <Material type="Facade" name="facade-sash"/>
  </Materials>
  <BuilderModules>
    <BuilderModule builderType="Plinth" assembly="sprawl/plinth" minHeight="0.3" maxHeight="0.5" depth="0.03"/>
    <BuilderModule builderType="Shopfront" assembly="sprawl/shopfront" awning="0.7"/>
    <BuilderModule builderType="Chimney" assembly="sprawl/chimney" chance="0.7" count="1"/>
  </BuilderModules>
  <FloorStyle minHeight="2.8" maxHeight="3" wallThickness="0.22" minGroundOffset="0.8"/>
  <WindowStyles>
    <WindowStyle minWidth="0.95" maxWidth="1.15" minHeight="1.4" maxHeight="1.55" depth="0.05" frames="Horizontal"
                 decorationFrameType="SimpleBordered"/>
    <WindowStyle RoomTypes="Bathroom" width="0.7" height="0.9" depth="0.05" frames="Single" decorationFrameType="SimpleBordered">
      <Materials><Material type="Glass" name="frosted-glass"/></Materials>
    </WindowStyle>
  </WindowStyles>
  <DoorStyles>
    <DoorStyle><Materials><Material type="Door" name="paint" color="#f8f6f0"/></Materials></DoorStyle>
    <DoorStyle RoomTypes="Outside" width="1" decorationFrameType="SimpleBordered">
      <Materials><Material type="Door" name="paint" color="#9c2c28 #263f5e #2f5240 #7a5232"/></Materials>
    </DoorStyle>
  </DoorStyles>
  <RoofStyles>
    <RoofStyle type="Gabled" minPitch="28" maxPitch="42" minOuterOffset="0.35" maxOuterOffset="0.55" weight="3"/>
    <RoofStyle type="Hipped" minPitch="24" maxPitch="32" minOuterOffset="0.45" maxOuterOffset="0.65"/>
  </RoofStyles>
</style>
