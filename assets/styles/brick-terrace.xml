<?xml version="1.0" encoding="UTF-8"?>
<!-- Rows of brick houses with white sash windows, bright doors, slate roofs and chimneys. -->
<style version="1" name="brick-terrace" inherit="default">
  <Materials>
    <Material type="OutsideWall" name="brick" color="#a2664f #935b47 #ad7657 #855846" vary="0.08" weight="5"/>
    <Material type="OutsideWall" name="brick" color="#c8aa78 #b69a70 #8c7462" vary="0.06" weight="2"/>
    <Material type="OutsideWall" name="brick" color="#e4ded1 #c9d2d0" weight="0.6"/>
    <Material type="Trim" name="plaster" color="#f6f1e6 #e9dfc9"/>
    <Material type="Plinth" name="stone" color="#8f877c #b0a590"/>
    <Material type="Roof" name="slate" color="#626873 #6c6b70 #565b66" vary="0.08" weight="3"/>
    <Material type="Roof" name="roof-tile" color="#97573f #7d5444" vary="0.08"/>
    <Material type="FlatRoof" name="roof-felt" color="#77767a #8d8a86" vary="0.1"/>
    <Material type="Facade" name="facade-sash"/>
  </Materials>
  <BuilderModules>
    <BuilderModule builderType="Plinth" assembly="sprawl/plinth" minHeight="0.35" maxHeight="0.6"/>
    <BuilderModule builderType="Cornice" assembly="sprawl/cornice" chance="0.6" height="0.25" depth="0.14" bands="First"/>
    <BuilderModule builderType="Shopfront" assembly="sprawl/shopfront" awning="0.4"/>
    <BuilderModule builderType="Parapet" assembly="sprawl/parapet" height="0.6"/>
    <BuilderModule builderType="Chimney" assembly="sprawl/chimney" minCount="1" maxCount="2.4"/>
  </BuilderModules>
  <FloorStyle minHeight="2.9" maxHeight="3.2" minGroundOffset="0.82"/>
  <WindowStyles>
    <WindowStyle minWidth="0.95" maxWidth="1.05" minHeight="1.55" maxHeight="1.7" depth="0.12" frames="Horizontal"
                 decorationFrameType="SimpleBordered, None"/>
  </WindowStyles>
  <DoorStyles>
    <DoorStyle><Materials><Material type="Door" name="paint" color="#f4f1e8"/></Materials></DoorStyle>
    <DoorStyle RoomTypes="Outside" width="1" height="2.25" depth="0.18" decorationFrameType="SimpleBordered">
      <Materials><Material type="Door" name="paint" color="#a32a28 #20406b #1f4d3a #202226 #d6a62e #5f97a3"/></Materials>
    </DoorStyle>
  </DoorStyles>
  <RoofStyles>
    <RoofStyle type="Gabled" minPitch="32" maxPitch="40" outerOffset="0.22" weight="6"/>
    <RoofStyle type="Mansard" pitch="18" outerOffset="0.1" innerOffset="0.9"/>
    <RoofStyle type="Flat" weight="1.5"/>
  </RoofStyles>
</style>
