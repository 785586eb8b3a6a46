<?xml version="1.0" encoding="UTF-8"?>
<!-- Perimeter blocks of flats, with shops on the main streets. -->
<District version="1" name="blocks">
  <Placement minRemoteness="0.14" maxRemoteness="0.42" weight="1.2"/>
  <Streets pattern="grid" minBlockWidth="85" maxBlockWidth="135" minBlockLength="135" maxBlockLength="230"
           width="7.5" pavement="2.4" trees="0.35"/>
  <Blocks parks="0.1" squares="0.08" ground="grass" trees="10"/>
  <Buildings density="0.84" minStoreys="3" maxStoreys="9" usualStoreys="5.6" variety="0.14" storeyHeight="3.2"
             shops="0.3" offices="0.1"/>
  <Fabrics>
    <Fabric name="geneva"/>
  </Fabrics>
  <Styles>
    <Style name="stucco-mansard" weight="6"/>
    <Style name="prewar-stone" minStoreys="4"/>
    <Style name="modern-office" uses="office" weight="5"/>
    <Style name="concrete-slab" minStoreys="7" uses="apartments"/>
  </Styles>
  <Housing share="0.1" minStoreys="4" maxStoreys="6" style="modular">
    <Prompt text="many apartments and moderate privacy"/>
    <Prompt text="some apartments round a medium-sized park"/>
  </Housing>
</District>
