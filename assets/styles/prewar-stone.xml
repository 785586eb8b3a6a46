<?xml version="1.0" encoding="UTF-8"?>
<!-- Limestone and buff brick towers with deep windows and heavy cornices. -->
<style version="1" name="prewar-stone" inherit="default">
  <Materials>
    <Material type="OutsideWall" name="stone" color="#ddd2bb #cfc6b4 #e4d6b6 #bdb8ae #c9ad94" vary="0.05" weight="3"/>
    <Material type="OutsideWall" name="brick" color="#bfa787 #9c7862 #856052 #cbbc9f" vary="0.06" weight="2"/>
    <Material type="Ground" name="marble" RoomTypes="Lobby, Stairs, Shop"/>
    <Material type="Frame" name="paint" color="#2f3632 #3b332c #2b2d30"/>
    <Material type="Trim" name="stone" color="#e9e0cc #d9d0bd"/>
    <Material type="Plinth" name="stone" color="#7c7671 #8a736b"/>
    <Material type="Stair" name="marble"/>
    <Material type="Shopfront" name="metal" color="#4a3c28 #23332c #26262a"/>
    <Material type="Roof" name="seamed-metal" color="#78998d #6d8a83"/>
    <Material type="FlatRoof" name="roof-felt" color="#6d6c6e #8c8984 #b0aeaa" vary="0.08"/>
    <Material type="Facade" name="facade-punched"/>
  </Materials>
  <BuilderModules>
    <BuilderModule builderType="Plinth" assembly="sprawl/plinth" minHeight="0.6" maxHeight="0.8" depth="0.08"/>
    <BuilderModule builderType="Cornice" assembly="sprawl/cornice" minHeight="0.55" maxHeight="0.75" minDepth="0.45" maxDepth="0.8" bands="First"/>
    <BuilderModule builderType="Shopfront" assembly="sprawl/shopfront" awning="0.35"/>
    <BuilderModule builderType="Machinery" assembly="sprawl/machinery" minHeight="2.4" maxHeight="3.4"/>
    <BuilderModule builderType="Parapet" assembly="sprawl/parapet" minHeight="0.9" maxHeight="1.4"/>
  </BuilderModules>
  <FloorStyle minHeight="3.4" maxHeight="3.7" wallThickness="0.45" minGroundOffset="0.8"/>
  <WindowStyles>
    <WindowStyle minWidth="1.3" maxWidth="1.5" minHeight="1.85" maxHeight="2" depth="0.25" frames="Horizontal"
                 decorationFrameType="None, None, SimpleBordered"/>
  </WindowStyles>
  <DoorStyles>
    <DoorStyle height="2.2"><Materials><Material type="Door" name="wood" color="#6e452a"/></Materials></DoorStyle>
    <DoorStyle RoomTypes="Outside" width="1.4" height="2.7" depth="0.3" decorationFrameType="SimpleBordered" glazed="true">
      <Materials><Material type="Door" name="metal" color="#8a6c38"/></Materials>
    </DoorStyle>
  </DoorStyles>
  <RoofStyles>
    <RoofStyle type="Flat" weight="7"/>
    <RoofStyle type="Mansard" pitch="12" outerOffset="0" innerOffset="1.5"/>
  </RoofStyles>
</style>
