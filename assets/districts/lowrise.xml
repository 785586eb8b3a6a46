<?xml version="1.0" encoding="UTF-8"?>
<!-- Small detached houses, packed along narrow streets. -->
<District version="1" name="lowrise">
  <Placement minRemoteness="0.28" maxRemoteness="0.72"/>
  <Streets pattern="staggered" minBlockWidth="50" maxBlockWidth="90" minBlockLength="85" maxBlockLength="150"
           width="4.4" pavement="0.5" deadEnds="0.3"/>
  <Blocks parks="0.04" ground="gravel" pavement="concrete" trees="14"/>
  <Buildings minStoreys="1" maxStoreys="7" usualStoreys="2.3" variety="0.2" storeyHeight="2.8" shops="0.08" offices="0.03"/>
  <Fabrics>
    <Fabric name="tokyo_nerima"/>
  </Fabrics>
  <Styles>
    <Style name="japanese-lowrise" maxStoreys="3" weight="10"/>
    <Style name="concrete-slab" minStoreys="4"/>
    <Style name="modern-office" minStoreys="3" uses="office" weight="5"/>
  </Styles>
</District>
