<?xml version="1.0" encoding="UTF-8"?>
<!-- Sheds and works on wide streets. -->
<District version="1" name="industrial">
  <Placement minRemoteness="0.55" maxRemoteness="1" weight="0.6"/>
  <Streets pattern="staggered" minBlockWidth="95" maxBlockWidth="240" minBlockLength="200" maxBlockLength="380"
           highway="unclassified" width="8" pavement="1.8" deadEnds="0.1"/>
  <Blocks parks="0.02" ground="concrete" trees="2"/>
  <Buildings minStoreys="1" maxStoreys="5" usualStoreys="1.8" variety="0.3" storeyHeight="3.2" offices="0.12" industry="0.85"
             grain="4000" grainShare="0.25"/>
  <Fabrics>
    <Fabric name="berlin_borsigwalde"/>
  </Fabrics>
  <Styles>
    <Style name="warehouse" uses="industrial, shed"/>
    <Style name="modern-office" uses="office"/>
    <Style name="brick-terrace" uses="house, apartments, retail"/>
  </Styles>
</District>
