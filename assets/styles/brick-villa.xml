<?xml version="1.0" encoding="UTF-8"?>
<!-- Detached houses in dark brick or white render, with broad casements under big tiled roofs. -->
<style version="1" name="brick-villa" inherit="default">
  <Materials>
    <Material type="OutsideWall" name="brick" color="#985a46 #7a4d41 #ac795c #c4ac86" vary="0.08" weight="3"/>
    <Material type="OutsideWall" name="stucco" color="#e9e4d8 #e4d8bb" vary="0.02" weight="2"/>
    <Material type="Trim" name="paint" color="#faf7ee"/>
    <Material type="Plinth" name="brick" color="#5f453d"/>
    <Material type="Roof" name="roof-tile" color="#a06048 #8a5242 #aa7154 #55565c #654d45" vary="0.08"/>
    <Material type="FlatRoof" name="roof-felt"/>
    <Material type="Chimney" name="brick" color="#8f5240"/>
    <Material type="Facade" name="facade-casement"/>
  </Materials>
  <BuilderModules>
    <BuilderModule builderType="Plinth" assembly="sprawl/plinth" minHeight="0.45" maxHeight="0.7"/>
    <BuilderModule builderType="Balcony" assembly="sprawl/balcony" chance="0.3" depth="0.9" width="0.4" every="4"/>
    <BuilderModule builderType="Shopfront" assembly="sprawl/shopfront" awning="0.6"/>
    <BuilderModule builderType="Chimney" assembly="sprawl/chimney" minCount="1" maxCount="2"/>
  </BuilderModules>
  <FloorStyle minHeight="2.9" maxHeight="3.2" wallThickness="0.35"/>
  <WindowStyles>
    <WindowStyle minWidth="1.25" maxWidth="1.5" minHeight="1.35" maxHeight="1.5" frameWidth="0.08" opening="Outward"
                 frames="Vertical" decorationFrameType="None, SimpleBordered"/>
    <WindowStyle RoomTypes="Bathroom" width="0.7" height="0.9" frames="Single">
      <Materials><Material type="Glass" name="frosted-glass"/></Materials>
    </WindowStyle>
  </WindowStyles>
  <DoorStyles>
    <DoorStyle/>
    <DoorStyle RoomTypes="Outside" width="1.1" height="2.25" depth="0.2" decorationFrameType="SimpleBordered">
      <Materials><Material type="Door" name="wood" color="#7a4c2c #2c4a3a #2a3a54"/></Materials>
    </DoorStyle>
  </DoorStyles>
  <RoofStyles>
    <RoofStyle type="Hipped" minPitch="36" maxPitch="46" minOuterOffset="0.45" maxOuterOffset="0.7" weight="4"/>
    <RoofStyle type="Gabled" minPitch="40" maxPitch="50" outerOffset="0.4" weight="3"/>
    <RoofStyle type="Mansard" pitch="28" outerOffset="0.35" innerOffset="1"/>
  </RoofStyles>
</style>
