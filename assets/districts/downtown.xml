<?xml version="1.0" encoding="UTF-8"?>
<!-- Long blocks on a grid, with towers that rise towards the centre. -->
<District version="1" name="downtown">
  <Placement minRemoteness="0" maxRemoteness="0.08"/>
  <Streets pattern="grid" minBlockWidth="77" maxBlockWidth="83" minBlockLength="140" maxBlockLength="230"
           width="9" pavement="3" trees="0.15"/>
  <Blocks parks="0.03" squares="0.07" ground="concrete"/>
  <Buildings minStoreys="3" maxStoreys="64" usualStoreys="7" variety="0.5" rise="2.4" storeyHeight="3.5"
             shops="0.6" offices="0.55"/>
  <Massing minPodium="2" maxPodium="6" minStreetWall="0.15" maxStreetWall="0.8" daylight="7" minPlate="700" maxPlate="1900"
           minFill="0.7" maxFill="0.92"/>
  <Fabrics>
    <Fabric name="manhattan_midtown"/>
  </Fabrics>
  <Styles>
    <Style name="glass-tower" minStoreys="14" uses="office" weight="3"/>
    <Style name="modern-office" minStoreys="6" uses="office" weight="1.5"/>
    <Style name="prewar-stone" maxStoreys="42" weight="2"/>
    <Style name="brick-terrace" maxStoreys="6" uses="house, apartments, retail" weight="1.5"/>
    <Style name="concrete-slab" minStoreys="10" uses="apartments, retail" weight="0.4"/>
  </Styles>
</District>
