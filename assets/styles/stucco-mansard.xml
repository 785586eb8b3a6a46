<?xml version="1.0" encoding="UTF-8"?>
<!-- Boulevard houses in cream stone and stucco, with tall windows, iron balconies and zinc mansards. -->
<style version="1" name="stucco-mansard" inherit="default">
  <Materials>
    <Material type="OutsideWall" name="stucco" color="#e9dec8 #e3d3b6 #e9e3d7 #dcc8ad #d9d1c3 #e2cfc0 #cfccc4" vary="0.03" weight="3"/>
    <Material type="OutsideWall" name="stone" color="#e3d8c1 #d6cbb6" vary="0.03" weight="2"/>
    <Material type="Trim" name="plaster" color="#fbf4e4 #f3ead6"/>
    <Material type="Plinth" name="stone" color="#bdb4a2 #cbbfa6"/>
    <Material type="Railing" name="metal" color="#23262b"/>
    <Material type="Stair" name="marble"/>
    <Material type="Ground" name="marble" RoomTypes="Lobby, Stairs, Shop"/>
    <Material type="Roof" name="seamed-metal" color="#8894a3 #7b8694 #939ba3" vary="0.06" weight="3"/>
    <Material type="Roof" name="slate" color="#59616f #666b78" vary="0.06" weight="2"/>
    <Material type="FlatRoof" name="seamed-metal" color="#939ca6" vary="0.06"/>
    <Material type="Chimney" name="brick" color="#c79a78 #d9c6a6"/>
    <Material type="Facade" name="facade-french"/>
  </Materials>
  <BuilderModules>
    <BuilderModule builderType="Plinth" assembly="sprawl/plinth" minHeight="0.5" maxHeight="0.9"/>
    <BuilderModule builderType="Cornice" assembly="sprawl/cornice" minHeight="0.35" maxHeight="0.5" minDepth="0.3" maxDepth="0.45" bands="All"/>
    <BuilderModule builderType="Balcony" assembly="sprawl/balcony" chance="0.75" minDepth="0.35" maxDepth="0.6" width="0.25" minEvery="1" maxEvery="3"/>
    <BuilderModule builderType="Shopfront" assembly="sprawl/shopfront" awning="0.6"/>
    <BuilderModule builderType="Parapet" assembly="sprawl/parapet" height="0.8"/>
    <BuilderModule builderType="Chimney" assembly="sprawl/chimney" minCount="2" maxCount="4"/>
  </BuilderModules>
  <FloorStyle minHeight="3.2" maxHeight="3.5" wallThickness="0.4" minGroundOffset="0.55"/>
  <WindowStyles>
    <WindowStyle minWidth="1.1" maxWidth="1.25" minHeight="2" maxHeight="2.2" depth="0.2" frames="Vertical"
                 decorationFrameType="SimpleBordered"/>
  </WindowStyles>
  <DoorStyles>
    <DoorStyle height="2.2"><Materials><Material type="Door" name="paint" color="#f4f1e8"/></Materials></DoorStyle>
    <DoorStyle RoomTypes="Outside" width="1.3" height="2.6" depth="0.25" decorationFrameType="SimpleBordered">
      <Materials><Material type="Door" name="wood" color="#27443a #2a3c5c #6a4226 #5c2428"/></Materials>
    </DoorStyle>
  </DoorStyles>
  <RoofStyles>
    <RoofStyle type="Mansard" minPitch="14" maxPitch="20" outerOffset="0.1" minInnerOffset="0.9" maxInnerOffset="1.3"/>
  </RoofStyles>
</style>
