<?xml version="1.0" encoding="UTF-8"?>
<!-- Three floors between party walls, with a kitchen that reaches into the garden. -->
<Plan version="1" name="townhouse">
  <Points>
    <Point id="a" x="0" y="0"/> <Point id="b" x="2.8" y="0"/> <Point id="c" x="7" y="0"/>
    <Point id="d" x="0" y="3"/> <Point id="e" x="2.8" y="3"/>
    <Point id="f" x="0" y="9"/> <Point id="g" x="2.8" y="9"/> <Point id="h" x="7" y="9"/>
    <Point id="i" x="0" y="13"/> <Point id="j" x="7" y="13"/>
  </Points>
  <Floor>
    <Wall id="ab" p1="a" p2="b"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="bc" p1="b" p2="c"><Windoor centralize="true"/></Wall>
    <Wall id="ch" p1="c" p2="h" IsParty="true"/>
    <Wall id="hj" p1="h" p2="j" IsParty="true"/>
    <Wall id="ji" p1="j" p2="i"><Windoor x="5.25" y="13"/><Windoor x="1.5" y="13" isDoor="true"/></Wall>
    <Wall id="if" p1="i" p2="f" IsParty="true"/>
    <Wall id="fd" p1="f" p2="d" IsParty="true"/>
    <Wall id="da" p1="d" p2="a" IsParty="true"/>
    <Wall id="be" p1="b" p2="e" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="ed" p1="e" p2="d" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="eg" p1="e" p2="g" IsInternal="true"/>
    <Wall id="gf" p1="g" p2="f" IsInternal="true"/>
    <Wall id="hg" p1="h" p2="g" IsInternal="true"><Windoor x="5" y="9" isDoor="true"/></Wall>
    <Room id="hall" type="Hall"><Wall ref="ab"/><Wall ref="be"/><Wall ref="ed"/><Wall ref="da"/></Room>
    <Room id="stairs" type="Stairs"><Wall ref="ed"/><Wall ref="eg"/><Wall ref="gf"/><Wall ref="fd"/></Room>
    <Room id="living" type="LivingRoom">
      <Wall ref="bc"/><Wall ref="ch"/><Wall ref="hg"/><Wall ref="eg"/><Wall ref="be"/>
    </Room>
    <Room id="kitchen" type="Kitchen">
      <Wall ref="gf"/><Wall ref="hg"/><Wall ref="hj"/><Wall ref="ji"/><Wall ref="if"/>
    </Room>
  </Floor>
  <Floor repeat="2">
    <Wall id="ab" p1="a" p2="b"><Windoor centralize="true"/></Wall>
    <Wall id="bc" p1="b" p2="c"><Windoor centralize="true"/></Wall>
    <Wall id="ch" p1="c" p2="h" IsParty="true"/>
    <Wall id="hg" p1="h" p2="g"><Windoor centralize="true"/></Wall>
    <Wall id="gf" p1="g" p2="f"><Windoor centralize="true"/></Wall>
    <Wall id="fd" p1="f" p2="d" IsParty="true"/>
    <Wall id="da" p1="d" p2="a" IsParty="true"/>
    <Wall id="be" p1="b" p2="e" IsInternal="true"/>
    <Wall id="ed" p1="e" p2="d" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="eg" p1="e" p2="g" IsInternal="true"><Windoor x="2.8" y="3.8" isDoor="true"/></Wall>
    <Room id="bath" type="Bathroom"><Wall ref="ab"/><Wall ref="be"/><Wall ref="ed"/><Wall ref="da"/></Room>
    <Room id="stairs" type="Stairs"><Wall ref="ed"/><Wall ref="eg"/><Wall ref="gf"/><Wall ref="fd"/></Room>
    <Room id="bed" type="Bedroom">
      <Wall ref="bc"/><Wall ref="ch"/><Wall ref="hg"/><Wall ref="eg"/><Wall ref="be"/>
    </Room>
  </Floor>
</Plan>
