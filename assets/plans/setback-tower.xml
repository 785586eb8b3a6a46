<?xml version="1.0" encoding="UTF-8"?>
<!-- Fourteen floors of offices that step back twice round a stair and a lift. -->
<Plan version="1" name="setback-tower">
  <Points>
    <Point id="p1" x="0" y="0"/> <Point id="p2" x="9" y="0"/> <Point id="p3" x="15" y="0"/>
    <Point id="p4" x="24" y="0"/>
    <Point id="p5" x="3" y="3"/> <Point id="p6" x="9" y="3"/> <Point id="p7" x="15" y="3"/>
    <Point id="p8" x="21" y="3"/>
    <Point id="p9" x="6" y="6"/> <Point id="p10" x="9" y="6"/> <Point id="p11" x="15" y="6"/>
    <Point id="p12" x="18" y="6"/>
    <Point id="p13" x="9" y="11"/> <Point id="p14" x="12" y="11"/> <Point id="p15" x="15" y="11"/>
    <Point id="p16" x="12" y="14"/> <Point id="p17" x="15" y="14"/>
    <Point id="p18" x="6" y="17"/> <Point id="p19" x="9" y="17"/> <Point id="p20" x="12" y="17"/>
    <Point id="p21" x="15" y="17"/> <Point id="p22" x="18" y="17"/>
    <Point id="p23" x="3" y="20"/> <Point id="p24" x="12" y="20"/> <Point id="p25" x="21" y="20"/>
    <Point id="p26" x="0" y="23"/> <Point id="p27" x="12" y="23"/> <Point id="p28" x="24" y="23"/>
  </Points>
  <Floor height="4.5">
    <Wall id="p1-p2" p1="p1" p2="p2" IsStreet="true">
      <Windoor x="1.5" y="0"/><Windoor x="4.5" y="0"/><Windoor x="7.5" y="0"/>
    </Wall>
    <Wall id="p2-p3" p1="p2" p2="p3"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="p3-p4" p1="p3" p2="p4" IsStreet="true">
      <Windoor x="16.5" y="0"/><Windoor x="19.5" y="0"/><Windoor x="22.5" y="0"/>
    </Wall>
    <Wall id="p4-p28" p1="p4" p2="p28">
      <Windoor x="24" y="1.64"/><Windoor x="24" y="4.93"/><Windoor x="24" y="8.21"/>
      <Windoor x="24" y="11.5"/><Windoor x="24" y="14.79"/><Windoor x="24" y="18.07"/>
      <Windoor x="24" y="21.36"/>
    </Wall>
    <Wall id="p28-p27" p1="p28" p2="p27">
      <Windoor x="22.5" y="23"/><Windoor x="19.5" y="23"/><Windoor x="16.5" y="23"/>
      <Windoor x="13.5" y="23"/>
    </Wall>
    <Wall id="p27-p26" p1="p27" p2="p26">
      <Windoor x="10.5" y="23"/><Windoor x="7.5" y="23"/><Windoor x="4.5" y="23"/>
      <Windoor x="1.5" y="23"/>
    </Wall>
    <Wall id="p26-p1" p1="p26" p2="p1" IsStreet="true">
      <Windoor x="0" y="21.36"/><Windoor x="0" y="18.07"/><Windoor x="0" y="14.79"/>
      <Windoor x="0" y="11.5"/><Windoor x="0" y="8.21"/><Windoor x="0" y="4.93"/>
      <Windoor x="0" y="1.64"/>
    </Wall>
    <Wall id="p3-p15" p1="p3" p2="p15" IsInternal="true"><Windoor x="15" y="9" isDoor="true"/></Wall>
    <Wall id="p15-p14" p1="p15" p2="p14" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="p14-p13" p1="p14" p2="p13" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="p13-p2" p1="p13" p2="p2" IsInternal="true"><Windoor x="9" y="9" isDoor="true"/></Wall>
    <Wall id="p14-p16" p1="p14" p2="p16" IsInternal="true"/>
    <Wall id="p16-p20" p1="p16" p2="p20" IsInternal="true"/>
    <Wall id="p20-p19" p1="p20" p2="p19" IsInternal="true"/>
    <Wall id="p19-p13" p1="p19" p2="p13" IsInternal="true"/>
    <Wall id="p15-p17" p1="p15" p2="p17" IsInternal="true"/>
    <Wall id="p17-p16" p1="p17" p2="p16" IsInternal="true"/>
    <Wall id="p17-p21" p1="p17" p2="p21" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="p21-p20" p1="p21" p2="p20" IsInternal="true"/>
    <Wall id="p20-p27" p1="p20" p2="p27" IsInternal="true"/>
    <Room id="hall" type="Lobby">
      <Wall ref="p2-p3"/><Wall ref="p3-p15"/><Wall ref="p15-p14"/><Wall ref="p14-p13"/><Wall ref="p13-p2"/>
    </Room>
    <Room id="stairs" type="Stairs">
      <Wall ref="p14-p13"/><Wall ref="p14-p16"/><Wall ref="p16-p20"/><Wall ref="p20-p19"/><Wall ref="p19-p13"/>
    </Room>
    <Room id="lift" type="Elevator">
      <Wall ref="p15-p14"/><Wall ref="p15-p17"/><Wall ref="p17-p16"/><Wall ref="p14-p16"/>
    </Room>
    <Room id="toilets" type="Bathroom">
      <Wall ref="p17-p16"/><Wall ref="p17-p21"/><Wall ref="p21-p20"/><Wall ref="p16-p20"/>
    </Room>
    <Room id="west" type="Shop">
      <Wall ref="p1-p2"/><Wall ref="p13-p2"/><Wall ref="p19-p13"/><Wall ref="p20-p19"/><Wall ref="p20-p27"/>
      <Wall ref="p27-p26"/><Wall ref="p26-p1"/>
    </Room>
    <Room id="east" type="Shop">
      <Wall ref="p3-p4"/><Wall ref="p4-p28"/><Wall ref="p28-p27"/><Wall ref="p20-p27"/><Wall ref="p21-p20"/>
      <Wall ref="p17-p21"/><Wall ref="p15-p17"/><Wall ref="p3-p15"/>
    </Room>
  </Floor>
  <Floor repeat="4">
    <Wall id="p1-p2" p1="p1" p2="p2"><Windoor x="1.5" y="0"/><Windoor x="4.5" y="0"/><Windoor x="7.5" y="0"/></Wall>
    <Wall id="p2-p3" p1="p2" p2="p3"><Windoor x="10.5" y="0"/><Windoor x="13.5" y="0"/></Wall>
    <Wall id="p3-p4" p1="p3" p2="p4">
      <Windoor x="16.5" y="0"/><Windoor x="19.5" y="0"/><Windoor x="22.5" y="0"/>
    </Wall>
    <Wall id="p4-p28" p1="p4" p2="p28">
      <Windoor x="24" y="1.64"/><Windoor x="24" y="4.93"/><Windoor x="24" y="8.21"/>
      <Windoor x="24" y="11.5"/><Windoor x="24" y="14.79"/><Windoor x="24" y="18.07"/>
      <Windoor x="24" y="21.36"/>
    </Wall>
    <Wall id="p28-p27" p1="p28" p2="p27">
      <Windoor x="22.5" y="23"/><Windoor x="19.5" y="23"/><Windoor x="16.5" y="23"/>
      <Windoor x="13.5" y="23"/>
    </Wall>
    <Wall id="p27-p26" p1="p27" p2="p26">
      <Windoor x="10.5" y="23"/><Windoor x="7.5" y="23"/><Windoor x="4.5" y="23"/>
      <Windoor x="1.5" y="23"/>
    </Wall>
    <Wall id="p26-p1" p1="p26" p2="p1">
      <Windoor x="0" y="21.36"/><Windoor x="0" y="18.07"/><Windoor x="0" y="14.79"/>
      <Windoor x="0" y="11.5"/><Windoor x="0" y="8.21"/><Windoor x="0" y="4.93"/>
      <Windoor x="0" y="1.64"/>
    </Wall>
    <Wall id="p3-p15" p1="p3" p2="p15" IsInternal="true"><Windoor x="15" y="9" isDoor="true"/></Wall>
    <Wall id="p15-p14" p1="p15" p2="p14" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="p14-p13" p1="p14" p2="p13" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="p13-p2" p1="p13" p2="p2" IsInternal="true"><Windoor x="9" y="9" isDoor="true"/></Wall>
    <Wall id="p14-p16" p1="p14" p2="p16" IsInternal="true"/>
    <Wall id="p16-p20" p1="p16" p2="p20" IsInternal="true"/>
    <Wall id="p20-p19" p1="p20" p2="p19" IsInternal="true"/>
    <Wall id="p19-p13" p1="p19" p2="p13" IsInternal="true"/>
    <Wall id="p15-p17" p1="p15" p2="p17" IsInternal="true"/>
    <Wall id="p17-p16" p1="p17" p2="p16" IsInternal="true"/>
    <Wall id="p17-p21" p1="p17" p2="p21" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="p21-p20" p1="p21" p2="p20" IsInternal="true"/>
    <Wall id="p20-p27" p1="p20" p2="p27" IsInternal="true"/>
    <Room id="hall" type="Lobby">
      <Wall ref="p2-p3"/><Wall ref="p3-p15"/><Wall ref="p15-p14"/><Wall ref="p14-p13"/><Wall ref="p13-p2"/>
    </Room>
    <Room id="stairs" type="Stairs">
      <Wall ref="p14-p13"/><Wall ref="p14-p16"/><Wall ref="p16-p20"/><Wall ref="p20-p19"/><Wall ref="p19-p13"/>
    </Room>
    <Room id="lift" type="Elevator">
      <Wall ref="p15-p14"/><Wall ref="p15-p17"/><Wall ref="p17-p16"/><Wall ref="p14-p16"/>
    </Room>
    <Room id="toilets" type="Bathroom">
      <Wall ref="p17-p16"/><Wall ref="p17-p21"/><Wall ref="p21-p20"/><Wall ref="p16-p20"/>
    </Room>
    <Room id="west" type="Office">
      <Wall ref="p1-p2"/><Wall ref="p13-p2"/><Wall ref="p19-p13"/><Wall ref="p20-p19"/><Wall ref="p20-p27"/>
      <Wall ref="p27-p26"/><Wall ref="p26-p1"/>
    </Room>
    <Room id="east" type="Office">
      <Wall ref="p3-p4"/><Wall ref="p4-p28"/><Wall ref="p28-p27"/><Wall ref="p20-p27"/><Wall ref="p21-p20"/>
      <Wall ref="p17-p21"/><Wall ref="p15-p17"/><Wall ref="p3-p15"/>
    </Room>
  </Floor>
  <Floor repeat="6">
    <Wall id="p5-p6" p1="p5" p2="p6"><Windoor x="4.5" y="3"/><Windoor x="7.5" y="3"/></Wall>
    <Wall id="p6-p7" p1="p6" p2="p7"><Windoor x="10.5" y="3"/><Windoor x="13.5" y="3"/></Wall>
    <Wall id="p7-p8" p1="p7" p2="p8"><Windoor x="16.5" y="3"/><Windoor x="19.5" y="3"/></Wall>
    <Wall id="p8-p25" p1="p8" p2="p25">
      <Windoor x="21" y="4.7"/><Windoor x="21" y="8.1"/><Windoor x="21" y="11.5"/>
      <Windoor x="21" y="14.9"/><Windoor x="21" y="18.3"/>
    </Wall>
    <Wall id="p25-p24" p1="p25" p2="p24">
      <Windoor x="19.5" y="20"/><Windoor x="16.5" y="20"/><Windoor x="13.5" y="20"/>
    </Wall>
    <Wall id="p24-p23" p1="p24" p2="p23">
      <Windoor x="10.5" y="20"/><Windoor x="7.5" y="20"/><Windoor x="4.5" y="20"/>
    </Wall>
    <Wall id="p23-p5" p1="p23" p2="p5">
      <Windoor x="3" y="18.3"/><Windoor x="3" y="14.9"/><Windoor x="3" y="11.5"/>
      <Windoor x="3" y="8.1"/><Windoor x="3" y="4.7"/>
    </Wall>
    <Wall id="p7-p15" p1="p7" p2="p15" IsInternal="true"><Windoor x="15" y="9" isDoor="true"/></Wall>
    <Wall id="p15-p14" p1="p15" p2="p14" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="p14-p13" p1="p14" p2="p13" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="p13-p6" p1="p13" p2="p6" IsInternal="true"><Windoor x="9" y="9" isDoor="true"/></Wall>
    <Wall id="p14-p16" p1="p14" p2="p16" IsInternal="true"/>
    <Wall id="p16-p20" p1="p16" p2="p20" IsInternal="true"/>
    <Wall id="p20-p19" p1="p20" p2="p19" IsInternal="true"/>
    <Wall id="p19-p13" p1="p19" p2="p13" IsInternal="true"/>
    <Wall id="p15-p17" p1="p15" p2="p17" IsInternal="true"/>
    <Wall id="p17-p16" p1="p17" p2="p16" IsInternal="true"/>
    <Wall id="p17-p21" p1="p17" p2="p21" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="p21-p20" p1="p21" p2="p20" IsInternal="true"/>
    <Wall id="p20-p24" p1="p20" p2="p24" IsInternal="true"/>
    <Room id="hall" type="Lobby">
      <Wall ref="p6-p7"/><Wall ref="p7-p15"/><Wall ref="p15-p14"/><Wall ref="p14-p13"/><Wall ref="p13-p6"/>
    </Room>
    <Room id="stairs" type="Stairs">
      <Wall ref="p14-p13"/><Wall ref="p14-p16"/><Wall ref="p16-p20"/><Wall ref="p20-p19"/><Wall ref="p19-p13"/>
    </Room>
    <Room id="lift" type="Elevator">
      <Wall ref="p15-p14"/><Wall ref="p15-p17"/><Wall ref="p17-p16"/><Wall ref="p14-p16"/>
    </Room>
    <Room id="toilets" type="Bathroom">
      <Wall ref="p17-p16"/><Wall ref="p17-p21"/><Wall ref="p21-p20"/><Wall ref="p16-p20"/>
    </Room>
    <Room id="west" type="Office">
      <Wall ref="p5-p6"/><Wall ref="p13-p6"/><Wall ref="p19-p13"/><Wall ref="p20-p19"/><Wall ref="p20-p24"/>
      <Wall ref="p24-p23"/><Wall ref="p23-p5"/>
    </Room>
    <Room id="east" type="Office">
      <Wall ref="p7-p8"/><Wall ref="p8-p25"/><Wall ref="p25-p24"/><Wall ref="p20-p24"/><Wall ref="p21-p20"/>
      <Wall ref="p17-p21"/><Wall ref="p15-p17"/><Wall ref="p7-p15"/>
    </Room>
  </Floor>
  <Floor repeat="3">
    <Wall id="p9-p10" p1="p9" p2="p10"><Windoor centralize="true"/></Wall>
    <Wall id="p10-p11" p1="p10" p2="p11"><Windoor x="10.5" y="6"/><Windoor x="13.5" y="6"/></Wall>
    <Wall id="p11-p12" p1="p11" p2="p12"><Windoor centralize="true"/></Wall>
    <Wall id="p12-p22" p1="p12" p2="p22">
      <Windoor x="18" y="7.83"/><Windoor x="18" y="11.5"/><Windoor x="18" y="15.17"/>
    </Wall>
    <Wall id="p22-p21" p1="p22" p2="p21"><Windoor centralize="true"/></Wall>
    <Wall id="p21-p20" p1="p21" p2="p20"><Windoor centralize="true"/></Wall>
    <Wall id="p20-p19" p1="p20" p2="p19"><Windoor centralize="true"/></Wall>
    <Wall id="p19-p18" p1="p19" p2="p18"><Windoor centralize="true"/></Wall>
    <Wall id="p18-p9" p1="p18" p2="p9">
      <Windoor x="6" y="15.17"/><Windoor x="6" y="11.5"/><Windoor x="6" y="7.83"/>
    </Wall>
    <Wall id="p11-p15" p1="p11" p2="p15" IsInternal="true"><Windoor x="15" y="9" isDoor="true"/></Wall>
    <Wall id="p15-p14" p1="p15" p2="p14" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="p14-p13" p1="p14" p2="p13" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="p13-p10" p1="p13" p2="p10" IsInternal="true"><Windoor x="9" y="9" isDoor="true"/></Wall>
    <Wall id="p14-p16" p1="p14" p2="p16" IsInternal="true"/>
    <Wall id="p16-p20" p1="p16" p2="p20" IsInternal="true"/>
    <Wall id="p19-p13" p1="p19" p2="p13" IsInternal="true"/>
    <Wall id="p15-p17" p1="p15" p2="p17" IsInternal="true"/>
    <Wall id="p17-p16" p1="p17" p2="p16" IsInternal="true"/>
    <Wall id="p17-p21" p1="p17" p2="p21" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Room id="hall" type="Lobby">
      <Wall ref="p10-p11"/><Wall ref="p11-p15"/><Wall ref="p15-p14"/><Wall ref="p14-p13"/><Wall ref="p13-p10"/>
    </Room>
    <Room id="stairs" type="Stairs">
      <Wall ref="p14-p13"/><Wall ref="p14-p16"/><Wall ref="p16-p20"/><Wall ref="p20-p19"/><Wall ref="p19-p13"/>
    </Room>
    <Room id="lift" type="Elevator">
      <Wall ref="p15-p14"/><Wall ref="p15-p17"/><Wall ref="p17-p16"/><Wall ref="p14-p16"/>
    </Room>
    <Room id="toilets" type="Bathroom">
      <Wall ref="p17-p16"/><Wall ref="p17-p21"/><Wall ref="p21-p20"/><Wall ref="p16-p20"/>
    </Room>
    <Room id="west" type="Office">
      <Wall ref="p9-p10"/><Wall ref="p13-p10"/><Wall ref="p19-p13"/><Wall ref="p19-p18"/><Wall ref="p18-p9"/>
    </Room>
    <Room id="east" type="Office">
      <Wall ref="p11-p12"/><Wall ref="p12-p22"/><Wall ref="p22-p21"/><Wall ref="p17-p21"/><Wall ref="p15-p17"/>
      <Wall ref="p11-p15"/>
    </Room>
  </Floor>
</Plan>
