<?xml version="1.0" encoding="UTF-8"?>
<!-- Curtain walls: glass from floor to ceiling in a thin metal grid. -->
<style version="1" name="glass-tower" inherit="modern-office">
  <Materials>
    <Material type="OutsideWall" name="cladding" color="#5b7f9b #3f5a70 #5d8c92 #86a3b8 #343b44 #c3ccd3 #77654f" vary="0.08" gloss="0.6"/>
    <Material type="Glass" name="glass" color="#527b9a #4d8290" opacity="0.8"/>
    <Material type="Frame" name="metal" color="#343a42 #8794a0"/>
    <Material type="FlatRoof" name="roof-felt" color="#a9abad #7e8186" vary="0.08"/>
    <Material type="Facade" name="facade-curtain"/>
  </Materials>
  <BuilderModules>
    <BuilderModule builderType="Parapet" minHeight="1.2" maxHeight="2.4"/>
  </BuilderModules>
  <FloorStyle minHeight="3.6" maxHeight="3.9" wallThickness="0.2" minGroundOffset="0.35" windowSpacing="3"/>
  <WindowStyles>
    <WindowStyle width="2.75" height="2.9" depth="0.04"/>
  </WindowStyles>
</style>
