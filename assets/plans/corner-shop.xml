<?xml version="1.0" encoding="UTF-8"?>
<!-- A shop with its door on a cut corner, and a flat on each of two floors above. -->
<Plan version="1" name="corner-shop">
  <Points>
    <Point id="a" x="2.5" y="0"/> <Point id="b" x="9" y="0"/> <Point id="c" x="12" y="0"/>
    <Point id="d" x="0" y="2.5"/>
    <Point id="e" x="9" y="6"/> <Point id="f" x="12" y="6"/>
    <Point id="g" x="0" y="8"/> <Point id="h" x="5" y="8"/> <Point id="i" x="9" y="8"/>
    <Point id="j" x="0" y="12"/> <Point id="k" x="5" y="12"/> <Point id="l" x="9" y="12"/>
    <Point id="m" x="12" y="12"/>
  </Points>
  <Floor height="3.8">
    <Wall id="ab" p1="a" p2="b" IsStreet="true"><Windoor x="4.12" y="0"/><Windoor x="7.38" y="0"/></Wall>
    <Wall id="bc" p1="b" p2="c"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="cf" p1="c" p2="f"><Windoor x="12" y="1.5"/><Windoor x="12" y="4.5"/></Wall>
    <Wall id="fm" p1="f" p2="m"><Windoor x="12" y="7.5"/><Windoor x="12" y="10.5"/></Wall>
    <Wall id="mj" p1="m" p2="j">
      <Windoor x="10.5" y="12"/><Windoor x="6" y="12" isDoor="true"/><Windoor x="1.5" y="12"/>
    </Wall>
    <Wall id="jg" p1="j" p2="g"><Windoor centralize="true"/></Wall>
    <Wall id="gd" p1="g" p2="d" IsStreet="true"><Windoor x="0" y="6.62"/><Windoor x="0" y="3.88"/></Wall>
    <Wall id="da" p1="d" p2="a" IsStreet="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="be" p1="b" p2="e" IsInternal="true"/>
    <Wall id="ei" p1="e" p2="i" IsInternal="true"/>
    <Wall id="ig" p1="i" p2="g" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="fe" p1="f" p2="e" IsInternal="true"/>
    <Room id="shop" type="Shop">
      <Wall ref="ab"/><Wall ref="be"/><Wall ref="ei"/><Wall ref="ig"/><Wall ref="gd"/>
      <Wall ref="da"/>
    </Room>
    <Room id="stairs" type="Stairs"><Wall ref="bc"/><Wall ref="cf"/><Wall ref="fe"/><Wall ref="be"/></Room>
    <Room id="store" type="Storage">
      <Wall ref="ig"/><Wall ref="ei"/><Wall ref="fe"/><Wall ref="fm"/><Wall ref="mj"/>
      <Wall ref="jg"/>
    </Room>
  </Floor>
  <Floor repeat="2">
    <Wall id="ab" p1="a" p2="b"><Windoor x="4.12" y="0"/><Windoor x="7.38" y="0"/></Wall>
    <Wall id="bc" p1="b" p2="c"><Windoor centralize="true"/></Wall>
    <Wall id="cf" p1="c" p2="f"><Windoor x="12" y="1.5"/><Windoor x="12" y="4.5"/></Wall>
    <Wall id="fm" p1="f" p2="m"><Windoor x="12" y="7.5"/><Windoor x="12" y="10.5"/></Wall>
    <Wall id="ml" p1="m" p2="l"><Windoor centralize="true"/></Wall>
    <Wall id="lk" p1="l" p2="k"><Windoor centralize="true"/></Wall>
    <Wall id="kj" p1="k" p2="j"><Windoor centralize="true"/></Wall>
    <Wall id="jg" p1="j" p2="g"><Windoor centralize="true"/></Wall>
    <Wall id="gd" p1="g" p2="d"><Windoor x="0" y="6.62"/><Windoor x="0" y="3.88"/></Wall>
    <Wall id="da" p1="d" p2="a"><Windoor centralize="true"/></Wall>
    <Wall id="be" p1="b" p2="e" IsInternal="true"><Windoor x="9" y="1" isDoor="true"/></Wall>
    <Wall id="ei" p1="e" p2="i" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="ih" p1="i" p2="h" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="hg" p1="h" p2="g" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="fe" p1="f" p2="e" IsInternal="true"/>
    <Wall id="hk" p1="h" p2="k" IsInternal="true"/>
    <Wall id="il" p1="i" p2="l" IsInternal="true"/>
    <Room id="living" type="LivingRoom">
      <Wall ref="ab"/><Wall ref="be"/><Wall ref="ei"/><Wall ref="ih"/><Wall ref="hg"/>
      <Wall ref="gd"/><Wall ref="da"/>
    </Room>
    <Room id="stairs" type="Stairs"><Wall ref="bc"/><Wall ref="cf"/><Wall ref="fe"/><Wall ref="be"/></Room>
    <Room id="bed" type="Bedroom"><Wall ref="hg"/><Wall ref="hk"/><Wall ref="kj"/><Wall ref="jg"/></Room>
    <Room id="kitchen" type="Kitchen"><Wall ref="ih"/><Wall ref="il"/><Wall ref="lk"/><Wall ref="hk"/></Room>
    <Room id="bath" type="Bathroom">
      <Wall ref="fe"/><Wall ref="fm"/><Wall ref="ml"/><Wall ref="il"/><Wall ref="ei"/>
    </Room>
  </Floor>
</Plan>
