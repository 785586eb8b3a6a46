<?xml version="1.0" encoding="UTF-8"?>
<!-- Curtain walls: glass from floor to ceiling in a thin metal grid. -->
<style version="1" name="glass-tower" inherit="modern-office">
  <Materials>
    <Material type="OutsideWall" name="cladding" color="#5583a8 #3a5878 #558a8c #8aa8c0 #343b44 #d5dce2 #8a6f4e" vary="0.08" gloss="0.6"/>
    <Material type="Glass" name="glass" color="#5c7f9b" opacity="0.85"/>
    <Material type="Frame" name="metal" color="#343a42 #8794a0"/>
    <Material type="FlatRoof" name="roof-felt" color="#a9abad #7e8186" vary="0.08"/>
    <Material type="Facade" name="facade-curtain"/>
  </Materials>
  <BuilderModules>
    <BuilderModule builderType="Parapet" minHeight="1.2" maxHeight="2.4"/>
  </BuilderModules>
  <FloorStyle minHeight="3.6" maxHeight="3.9" wallThickness="0.2" minGroundOffset="0.35"/>
  <WindowStyles>
    <WindowStyle width="2.75" height="2.9" depth="0.04"/>
  </WindowStyles>
</style>
