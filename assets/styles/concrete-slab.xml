<?xml version="1.0" encoding="UTF-8"?>
<!-- Blocks of flats in precast panels, with rows of coloured balconies. -->
<style version="1" name="concrete-slab" inherit="default">
  <Materials>
    <Material type="OutsideWall" name="concrete-panel" color="#d8d5cc #c2c0ba #e6e0d0 #d4c8b2" vary="0.05" weight="3"/>
    <Material type="OutsideWall" name="concrete-panel" color="#dfcea8 #bcc8ce #d2baaa #c2c9b6" vary="0.04"/>
    <Material type="Ground" name="concrete" RoomTypes="Stairs, Lobby, Corridor"/>
    <Material type="Trim" name="concrete" color="#c9c7c0"/>
    <Material type="Plinth" name="concrete" color="#7f7c78 #8a6f62"/>
    <Material type="Stair" name="concrete"/>
    <Material type="FlatRoof" name="roof-felt" color="#6f6f72 #84817d" vary="0.1"/>
    <Material type="Facade" name="facade-wide"/>
  </Materials>
  <BuilderModules>
    <BuilderModule builderType="Plinth" assembly="sprawl/plinth" height="0.75" depth="0.03"/>
    <BuilderModule builderType="Balcony" assembly="sprawl/balcony" chance="0.9" depth="1.1" width="0.45" minEvery="2" maxEvery="3.4" solid="true">
      <Materials><Material type="Railing" name="corrugated" color="#d08a4a #5f8fb0 #d9bd5c #7fa384 #b5584a #eeeae0" size="1.6"/></Materials>
    </BuilderModule>
    <BuilderModule builderType="Shopfront" assembly="sprawl/shopfront" awning="0.2"/>
    <BuilderModule builderType="Machinery" assembly="sprawl/machinery" minHeight="2.4" maxHeight="3.4"/>
    <BuilderModule builderType="Parapet" assembly="sprawl/parapet" height="0.6"/>
  </BuilderModules>
  <FloorStyle minHeight="2.8" maxHeight="3"/>
  <WindowStyles>
    <WindowStyle minWidth="1.65" maxWidth="1.9" minHeight="1.3" maxHeight="1.4" depth="0.1" frames="Vertical"/>
  </WindowStyles>
  <DoorStyles>
    <DoorStyle height="2.05"/>
    <DoorStyle RoomTypes="Outside" width="1.2" opening="Outward" glazed="true">
      <Materials><Material type="Door" name="metal" color="#6a4a3a #3f5a6e #4c5f4c"/></Materials>
    </DoorStyle>
  </DoorStyles>
  <RoofStyles>
    <RoofStyle type="Flat"/>
  </RoofStyles>
</style>
