<?xml version="1.0" encoding="UTF-8"?>
<!-- Rows of brick houses on long, narrow blocks. -->
<District version="1" name="terraces">
  <Placement minRemoteness="0.22" maxRemoteness="0.58"/>
  <Streets pattern="grid" minBlockWidth="80" maxBlockWidth="96" minBlockLength="150" maxBlockLength="215"
           width="8" pavement="2.4" trees="0.6"/>
  <Blocks parks="0.08" squares="0.02" ground="grass" trees="10"/>
  <Buildings minStoreys="2" maxStoreys="6" usualStoreys="3.4" variety="0.1" storeyHeight="3.1" shops="0.1" offices="0.08"
             grain="2500" grainShare="0.25"/>
  <Fabrics>
    <Fabric name="boston_back_bay"/>
  </Fabrics>
  <Styles>
    <Style name="brick-terrace" weight="10"/>
    <Style name="prewar-stone" minStoreys="4" uses="apartments, retail, office" weight="2"/>
    <Style name="modern-office" uses="office" weight="8"/>
  </Styles>
  <Housing share="0.08" minStoreys="3" maxStoreys="4" style="modular">
    <Prompt text="some apartments, several parks and some trees"/>
  </Housing>
</District>
