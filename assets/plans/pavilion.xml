<?xml version="1.0" encoding="UTF-8"?>
<!-- An eight-sided cafe, with a kitchen and a toilet behind a wall across it. -->
<Plan version="1" name="pavilion">
  <Points>
    <Point id="a" x="3.5" y="0"/> <Point id="b" x="8.5" y="0"/>
    <Point id="c" x="0" y="3.5"/> <Point id="d" x="12" y="3.5"/>
    <Point id="e" x="0" y="8.5"/> <Point id="f" x="7.5" y="8.5"/> <Point id="g" x="12" y="8.5"/>
    <Point id="h" x="3.5" y="12"/> <Point id="i" x="7.5" y="12"/> <Point id="j" x="8.5" y="12"/>
  </Points>
  <Floor height="3.6">
    <Wall id="ab" p1="a" p2="b" IsStreet="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="bd" p1="b" p2="d" IsStreet="true"><Windoor x="9.38" y="0.88"/><Windoor x="11.12" y="2.62"/></Wall>
    <Wall id="dg" p1="d" p2="g"><Windoor x="12" y="4.75"/><Windoor x="12" y="7.25"/></Wall>
    <Wall id="gj" p1="g" p2="j"><Windoor x="11.12" y="9.38"/><Windoor x="9.38" y="11.12"/></Wall>
    <Wall id="ji" p1="j" p2="i"/>
    <Wall id="ih" p1="i" p2="h"><Windoor centralize="true"/></Wall>
    <Wall id="he" p1="h" p2="e"><Windoor x="2.62" y="11.12"/><Windoor x="0.88" y="9.38"/></Wall>
    <Wall id="ec" p1="e" p2="c"><Windoor x="0" y="7.25"/><Windoor x="0" y="4.75"/></Wall>
    <Wall id="ca" p1="c" p2="a" IsStreet="true"><Windoor x="0.88" y="2.62"/><Windoor x="2.62" y="0.88"/></Wall>
    <Wall id="gf" p1="g" p2="f" IsInternal="true"><Windoor x="9" y="8.5" isDoor="true"/></Wall>
    <Wall id="fe" p1="f" p2="e" IsInternal="true"><Windoor x="5" y="8.5" isDoor="true"/></Wall>
    <Wall id="fi" p1="f" p2="i" IsInternal="true"/>
    <Room id="cafe" type="Shop">
      <Wall ref="ab"/><Wall ref="bd"/><Wall ref="dg"/><Wall ref="gf"/><Wall ref="fe"/>
      <Wall ref="ec"/><Wall ref="ca"/>
    </Room>
    <Room id="kitchen" type="Kitchen"><Wall ref="fe"/><Wall ref="fi"/><Wall ref="ih"/><Wall ref="he"/></Room>
    <Room id="toilet" type="Bathroom"><Wall ref="gf"/><Wall ref="gj"/><Wall ref="ji"/><Wall ref="fi"/></Room>
  </Floor>
</Plan>
