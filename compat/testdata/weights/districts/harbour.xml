<?xml version='1.0' encoding='UTF-8'?>
<District version="1" name="harbour">
  <Placement minRemoteness="0.09" maxRemoteness="0.25" weight="1" />
  <Streets pattern="lanes" minBlockWidth="55" maxBlockWidth="110" minBlockLength="100" maxBlockLength="170" highway="living_street" width="4.2" pavement="0.7" surface="cobbles" deadEnds="0.15" />
  <Blocks parks="0.02" squares="0.15" ground="cobbles" trees="4" />
  <Buildings minStoreys="2" maxStoreys="6" usualStoreys="3.7" variety="0.2" storeyHeight="3.1" shops="0.45" offices="0.03" />
  <Fabrics>
    <Fabric name="harbour" />
  </Fabrics>
  <Styles>
    <Style name="oldtown-plaster" weight="8" />
    <Style name="stucco-mansard" minStoreys="4" />
  </Styles>
</District>