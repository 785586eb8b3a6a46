<?xml version="1.0" encoding="UTF-8"?>
<!-- Every element and attribute of version 1. Users have files like this: never edit it. -->
<Plan version="1" name="Café" units="cm">
  <Points>
    <Point id="a" x="0" y="0"/>
    <Point id="b" x="400" y="0"/>
    <Point id="c" x="750" y="0"/>
    <Point id="d" x="750" y="600"/>
    <Point id="e" x="400" y="600"/>
    <Point id="f" x="0" y="600"/>
  </Points>
  <Floor height="350">
    <Wall id="ab" p1="a" p2="b" IsStreet="true"><Windoor x="100" y="0" isDoor="true"/><Windoor x="275" y="0"/></Wall>
    <Wall id="bc" p1="b" p2="c" IsStreet="true"/>
    <Wall id="cd" p1="c" p2="d" IsParty="true"/>
    <Wall id="de" p1="d" p2="e"/>
    <Wall id="ef" p1="e" p2="f"><Windoor centralize="true"/></Wall>
    <Wall id="af" p1="a" p2="f"/>
    <Wall id="be" p1="b" p2="e" IsInternal="true"><Windoor x="400" y="75" isDoor="true"/></Wall>
    <Room id="shop" type="Shop"><Wall ref="ab"/><Wall ref="be"/><Wall ref="ef"/><Wall ref="af"/></Room>
    <Room type="stairs"><Wall ref="be"/><Wall ref="de"/><Wall ref="cd"/><Wall ref="bc"/></Room>
  </Floor>
  <Floor repeat="2">
    <Wall p1="a" p2="c"/>
    <Wall p1="c" p2="d"/>
    <Wall p1="d" p2="f"/>
    <Wall p1="f" p2="a"/>
  </Floor>
  <Skin x="375" y="300" turn="90">
    <Vertex x="-500" y="-500" z="0"/>
    <Vertex x="500" y="-500" z="0"/>
    <Vertex x="0" y="0" z="1250"/>
    <Triangle a="0" b="1" c="2"/>
  </Skin>
</Plan>
