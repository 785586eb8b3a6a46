<?xml version="1.0" encoding="UTF-8"?>
<!-- Two floors, with a bay window that carries a terrace. -->
<Plan version="1" name="villa">
  <Points>
    <Point id="a" x="2" y="-1.5"/> <Point id="b" x="4" y="-1.5"/>
    <Point id="c" x="0" y="0"/> <Point id="d" x="0.5" y="0"/> <Point id="e" x="5.5" y="0"/>
    <Point id="f" x="8.5" y="0"/> <Point id="g" x="13" y="0"/>
    <Point id="h" x="5.5" y="4"/> <Point id="i" x="8.5" y="4"/>
    <Point id="j" x="8.5" y="5.5"/> <Point id="k" x="13" y="5.5"/>
    <Point id="l" x="0" y="6"/> <Point id="m" x="5.5" y="6"/>
    <Point id="n" x="0" y="10"/> <Point id="o" x="5.5" y="10"/> <Point id="p" x="8.5" y="10"/>
    <Point id="q" x="13" y="10"/>
  </Points>
  <Floor>
    <Wall id="ab" p1="a" p2="b"><Windoor centralize="true"/></Wall>
    <Wall id="be" p1="b" p2="e"><Windoor centralize="true"/></Wall>
    <Wall id="ef" p1="e" p2="f"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="fg" p1="f" p2="g"><Windoor centralize="true"/></Wall>
    <Wall id="gk" p1="g" p2="k"><Windoor x="13" y="1.38"/><Windoor x="13" y="4.12"/></Wall>
    <Wall id="kq" p1="k" p2="q"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="qp" p1="q" p2="p"><Windoor centralize="true"/></Wall>
    <Wall id="po" p1="p" p2="o"><Windoor centralize="true"/></Wall>
    <Wall id="on" p1="o" p2="n"><Windoor x="4.12" y="10"/><Windoor x="1.38" y="10"/></Wall>
    <Wall id="nl" p1="n" p2="l"><Windoor centralize="true"/></Wall>
    <Wall id="lc" p1="l" p2="c"><Windoor x="0" y="4.5"/><Windoor x="0" y="1.5"/></Wall>
    <Wall id="cd" p1="c" p2="d"/>
    <Wall id="da" p1="d" p2="a"><Windoor centralize="true"/></Wall>
    <Wall id="eh" p1="e" p2="h" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="hm" p1="h" p2="m" IsInternal="true"/>
    <Wall id="ml" p1="m" p2="l" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="fi" p1="f" p2="i" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="ih" p1="i" p2="h" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="ij" p1="i" p2="j" IsInternal="true"/>
    <Wall id="jp" p1="j" p2="p" IsInternal="true"/>
    <Wall id="om" p1="o" p2="m" IsInternal="true"/>
    <Wall id="kj" p1="k" p2="j" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Room id="living" type="LivingRoom">
      <Wall ref="cd"/><Wall ref="da"/><Wall ref="ab"/><Wall ref="be"/><Wall ref="eh"/>
      <Wall ref="hm"/><Wall ref="ml"/><Wall ref="lc"/>
    </Room>
    <Room id="hall" type="Hall"><Wall ref="ef"/><Wall ref="fi"/><Wall ref="ih"/><Wall ref="eh"/></Room>
    <Room id="stairs" type="Stairs">
      <Wall ref="ih"/><Wall ref="ij"/><Wall ref="jp"/><Wall ref="po"/><Wall ref="om"/>
      <Wall ref="hm"/>
    </Room>
    <Room id="dining" type="DiningRoom">
      <Wall ref="fg"/><Wall ref="gk"/><Wall ref="kj"/><Wall ref="ij"/><Wall ref="fi"/>
    </Room>
    <Room id="kitchen" type="Kitchen"><Wall ref="kj"/><Wall ref="kq"/><Wall ref="qp"/><Wall ref="jp"/></Room>
    <Room id="study" type="Office"><Wall ref="ml"/><Wall ref="om"/><Wall ref="on"/><Wall ref="nl"/></Room>
  </Floor>
  <Floor>
    <Wall id="ce" p1="c" p2="e"><Windoor x="1.38" y="0"/><Windoor x="4.12" y="0"/></Wall>
    <Wall id="ef" p1="e" p2="f"><Windoor centralize="true"/></Wall>
    <Wall id="fg" p1="f" p2="g"><Windoor centralize="true"/></Wall>
    <Wall id="gk" p1="g" p2="k"><Windoor x="13" y="1.38"/><Windoor x="13" y="4.12"/></Wall>
    <Wall id="kq" p1="k" p2="q"><Windoor centralize="true"/></Wall>
    <Wall id="qp" p1="q" p2="p"><Windoor centralize="true"/></Wall>
    <Wall id="po" p1="p" p2="o"><Windoor centralize="true"/></Wall>
    <Wall id="on" p1="o" p2="n"><Windoor x="4.12" y="10"/><Windoor x="1.38" y="10"/></Wall>
    <Wall id="nl" p1="n" p2="l"><Windoor centralize="true"/></Wall>
    <Wall id="lc" p1="l" p2="c"><Windoor x="0" y="4.5"/><Windoor x="0" y="1.5"/></Wall>
    <Wall id="eh" p1="e" p2="h" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="hm" p1="h" p2="m" IsInternal="true"/>
    <Wall id="ml" p1="m" p2="l" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="fi" p1="f" p2="i" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="ih" p1="i" p2="h" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="ij" p1="i" p2="j" IsInternal="true"/>
    <Wall id="jp" p1="j" p2="p" IsInternal="true"/>
    <Wall id="om" p1="o" p2="m" IsInternal="true"/>
    <Wall id="kj" p1="k" p2="j" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Room id="main" type="Bedroom">
      <Wall ref="ce"/><Wall ref="eh"/><Wall ref="hm"/><Wall ref="ml"/><Wall ref="lc"/>
    </Room>
    <Room id="landing" type="Hall"><Wall ref="ef"/><Wall ref="fi"/><Wall ref="ih"/><Wall ref="eh"/></Room>
    <Room id="stairs" type="Stairs">
      <Wall ref="ih"/><Wall ref="ij"/><Wall ref="jp"/><Wall ref="po"/><Wall ref="om"/>
      <Wall ref="hm"/>
    </Room>
    <Room id="guest" type="Bedroom">
      <Wall ref="fg"/><Wall ref="gk"/><Wall ref="kj"/><Wall ref="ij"/><Wall ref="fi"/>
    </Room>
    <Room id="bath" type="Bathroom"><Wall ref="kj"/><Wall ref="kq"/><Wall ref="qp"/><Wall ref="jp"/></Room>
    <Room id="shower" type="Bathroom"><Wall ref="ml"/><Wall ref="om"/><Wall ref="on"/><Wall ref="nl"/></Room>
  </Floor>
</Plan>
