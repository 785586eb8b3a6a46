<?xml version="1.0" encoding="UTF-8"?>
<!-- Offices with bands of glass between pale panels. -->
<style version="1" name="modern-office" inherit="default">
  <Materials>
    <Material type="OutsideWall" name="cladding" color="#e6e6e2 #d5d9dc #e6dfd0 #b4bcc2" vary="0.04" weight="5"/>
    <Material type="OutsideWall" name="cladding" color="#a5745a #5c6168 #c9b18a" vary="0.06" weight="2"/>
    <Material type="InsideWall" name="plaster" color="#f7f7f5"/>
    <Material type="Ground" name="carpet" color="#7d8591 #8c8880 #66788a"/>
    <Material type="Ground" name="marble" RoomTypes="Lobby, Shop, Stairs"/>
    <Material type="Stair" name="concrete" color="#cfcdc8"/>
    <Material type="Glass" name="glass" color="#587a94" opacity="0.75"/>
    <Material type="Frame" name="metal" color="#35383d"/>
    <Material type="Trim" name="metal" color="#a4a9ae #5a5e64"/>
    <Material type="Plinth" name="stone" color="#5c5e62"/>
    <Material type="Railing" name="metal" color="#a4a9ae"/>
    <Material type="Shopfront" name="metal" color="#2c2f33 #8d9298"/>
    <Material type="FlatRoof" name="roof-felt" color="#b3b2ad #8f9092 #c8c7c2" vary="0.06" weight="6"/>
    <Material type="FlatRoof" name="grass" color="#808f5c"/>
    <Material type="Facade" name="facade-ribbon"/>
  </Materials>
  <BuilderModules>
    <BuilderModule builderType="Plinth" assembly="sprawl/plinth" height="0.3" depth="0.03"/>
    <BuilderModule builderType="Shopfront" assembly="sprawl/shopfront" awning="0.1"/>
    <BuilderModule builderType="Machinery" assembly="sprawl/machinery" minHeight="2.4" maxHeight="3.4"/>
    <BuilderModule builderType="Parapet" assembly="sprawl/parapet" minHeight="0.7" maxHeight="1.1"/>
  </BuilderModules>
  <FloorStyle minHeight="3.4" maxHeight="3.7" minGroundOffset="0.85"/>
  <WindowStyles>
    <WindowStyle width="2.8" minHeight="1.8" maxHeight="1.95" depth="0.08" frameWidth="0.05" opening="Outward" frames="Vertical"/>
  </WindowStyles>
  <DoorStyles>
    <DoorStyle width="0.95"><Materials><Material type="Door" name="wood" color="#cfae80"/></Materials></DoorStyle>
    <DoorStyle RoomTypes="Outside" width="1.4" height="2.5" opening="Outward" glazed="true">
      <Materials><Material type="Door" name="metal" color="#35383d"/></Materials>
    </DoorStyle>
  </DoorStyles>
  <RoofStyles>
    <RoofStyle type="Flat"/>
  </RoofStyles>
</style>
