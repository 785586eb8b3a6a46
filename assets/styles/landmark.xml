<?xml version="1.0" encoding="UTF-8"?>
<!-- For a landmark's skin: white panels with ribbons of glass, round marble halls. -->
<style version="1" name="landmark" inherit="modern-office">
  <Materials>
    <Material type="OutsideWall" name="paint" color="#ecebe6 #eee8da #e4e9ec" vary="0.03" gloss="0.3"/>
    <Material type="Glass" name="glass" color="#4f6e87" opacity="0.6"/>
    <Material type="Trim" name="paint" color="#f4f3ef"/>
    <Material type="Ground" name="marble"/>
    <Material type="Ground" name="parquet" RoomTypes="Hall, Auditorium"/>
    <Material type="FlatRoof" name="concrete" color="#d4d2cc"/>
    <Material type="Facade" name="facade-ribbon"/>
  </Materials>
  <FloorStyle height="4.2" minGroundOffset="0.5"/>
  <WindowStyles>
    <WindowStyle width="2.6" height="2.9" depth="0.12"/>
  </WindowStyles>
  <DoorStyles>
    <DoorStyle width="1.1" height="2.3"><Materials><Material type="Door" name="wood" color="#cfae80"/></Materials></DoorStyle>
    <DoorStyle RoomTypes="Hall, Atrium, Auditorium" width="1.8" height="2.8" glazed="true"/>
    <DoorStyle RoomTypes="Outside" width="2.6" height="3.4" opening="Outward" glazed="true"/>
  </DoorStyles>
</style>
