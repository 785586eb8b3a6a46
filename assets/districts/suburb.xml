<?xml version="1.0" encoding="UTF-8"?>
<!-- Houses in gardens, on curving streets with loops and dead ends. -->
<District version="1" name="suburb">
  <Placement minRemoteness="0.45" maxRemoteness="1" weight="2.4"/>
  <Streets pattern="curving" minBlockWidth="90" maxBlockWidth="220" minBlockLength="240" maxBlockLength="380"
           width="5.6" pavement="1.4" deadEnds="0.45" loops="0.35"/>
  <Blocks parks="0.08" ground="grass" trees="36"/>
  <Buildings minStoreys="1" maxStoreys="4" usualStoreys="1.9" variety="0.2" storeyHeight="2.9" shops="0.02"/>
  <Fabrics>
    <Fabric name="lauf"/>
    <Fabric name="berlin_lichterfelde"/>
  </Fabrics>
  <Styles>
    <Style name="timber-suburb" maxStoreys="2" uses="house, shed" weight="3"/>
    <Style name="brick-villa" weight="2"/>
  </Styles>
  <Housing share="0.08" minStoreys="2" maxStoreys="3" style="modular">
    <Prompt text="few apartments, several small parks and some trees"/>
    <Prompt text="some flats, a park and plenty of privacy"/>
  </Housing>
</District>
