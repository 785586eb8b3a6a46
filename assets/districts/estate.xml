<?xml version="1.0" encoding="UTF-8"?>
<!-- Slabs of flats standing free in large green blocks. -->
<District version="1" name="estate">
  <Placement minRemoteness="0.45" maxRemoteness="0.9" weight="0.7"/>
  <Streets pattern="staggered" minBlockWidth="100" maxBlockWidth="180" minBlockLength="190" maxBlockLength="320"
           width="7" pavement="2.4" deadEnds="0.25" trees="0.3"/>
  <Blocks parks="0.06" ground="grass" trees="16"/>
  <Buildings minStoreys="1" maxStoreys="16" usualStoreys="3.5" variety="0.4" storeyHeight="2.8" shops="0.06" offices="0.04"
             grain="1100" grainShare="0.45"/>
  <Fabrics>
    <Fabric name="volgograd_centre"/>
    <Fabric name="volgograd_south"/>
  </Fabrics>
  <Styles>
    <Style name="concrete-slab" uses="apartments, retail" weight="8"/>
    <Style name="brick-villa" maxStoreys="3" uses="house, shed"/>
    <Style name="modern-office" uses="office"/>
  </Styles>
  <Housing share="0.35" minStoreys="4" maxStoreys="7" style="modular">
    <Prompt text="many apartments"/>
    <Prompt text="some apartments round a medium-sized park, with some trees"/>
    <Prompt text="some flats, several parks and moderate privacy"/>
  </Housing>
</District>
