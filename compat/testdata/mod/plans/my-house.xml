<?xml version="1.0" encoding="UTF-8"?>
<!-- Two rooms. Lengths are metres, with x east and y north.

     d - - - e - - f
     |       |     |
     a - - - b - - c
-->
<Plan version="1" name="my-house"
      xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="../schemas/plan.xsd">
  <Points>
    <Point id="d" x="0" y="7"/> <Point id="e" x="6" y="7"/> <Point id="f" x="10" y="7"/>
    <Point id="a" x="0" y="0"/> <Point id="b" x="6" y="0"/> <Point id="c" x="10" y="0"/>
  </Points>
  <Floor>
    <Wall id="ab" p1="a" p2="b"><Windoor x="1.7" y="0"/><Windoor x="4.5" y="0" isDoor="true"/></Wall>
    <Wall id="bc" p1="b" p2="c"><Windoor centralize="true"/></Wall>
    <Wall id="cf" p1="c" p2="f"><Windoor centralize="true"/></Wall>
    <Wall id="fe" p1="f" p2="e"/>
    <Wall id="ed" p1="e" p2="d"><Windoor centralize="true"/></Wall>
    <Wall id="da" p1="d" p2="a"><Windoor x="0" y="2"/><Windoor x="0" y="5"/></Wall>
    <Wall id="be" p1="b" p2="e" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Room id="living" type="LivingRoom"><Wall ref="ab"/><Wall ref="be"/><Wall ref="ed"/><Wall ref="da"/></Room>
    <Room id="bed" type="Bedroom"><Wall ref="bc"/><Wall ref="cf"/><Wall ref="fe"/><Wall ref="be"/></Room>
  </Floor>
</Plan>
