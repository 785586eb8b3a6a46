<?xml version="1.0" encoding="UTF-8"?>
<!-- A T-shaped house on one floor, with a hall down the middle and a garage. -->
<Plan version="1" name="bungalow">
  <Points>
    <Point id="a" x="0" y="0"/> <Point id="b" x="6" y="0"/> <Point id="c" x="8" y="0"/>
    <Point id="d" x="12" y="0"/>
    <Point id="e" x="12" y="2"/> <Point id="f" x="16" y="2"/>
    <Point id="g" x="8" y="4.5"/> <Point id="h" x="12" y="4.5"/>
    <Point id="i" x="0" y="5"/> <Point id="j" x="6" y="5"/>
    <Point id="k" x="12" y="8"/> <Point id="l" x="16" y="8"/>
    <Point id="m" x="0" y="9"/> <Point id="n" x="5" y="9"/> <Point id="o" x="6" y="9"/>
    <Point id="p" x="8" y="9"/> <Point id="q" x="9" y="9"/> <Point id="r" x="12" y="9"/>
    <Point id="s" x="5" y="12"/> <Point id="t" x="9" y="12"/>
  </Points>
  <Floor>
    <Wall id="ab" p1="a" p2="b"><Windoor x="1.5" y="0"/><Windoor x="4.5" y="0"/></Wall>
    <Wall id="bc" p1="b" p2="c"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="cd" p1="c" p2="d"><Windoor centralize="true"/></Wall>
    <Wall id="de" p1="d" p2="e"><Windoor centralize="true"/></Wall>
    <Wall id="ef" p1="e" p2="f"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="fl" p1="f" p2="l"/>
    <Wall id="lk" p1="l" p2="k"/>
    <Wall id="kr" p1="k" p2="r"/>
    <Wall id="rq" p1="r" p2="q"><Windoor centralize="true"/></Wall>
    <Wall id="qt" p1="q" p2="t"><Windoor centralize="true"/></Wall>
    <Wall id="ts" p1="t" p2="s"><Windoor centralize="true"/></Wall>
    <Wall id="sn" p1="s" p2="n"><Windoor centralize="true"/></Wall>
    <Wall id="nm" p1="n" p2="m"><Windoor centralize="true"/></Wall>
    <Wall id="mi" p1="m" p2="i"><Windoor centralize="true"/></Wall>
    <Wall id="ia" p1="i" p2="a"><Windoor centralize="true"/></Wall>
    <Wall id="bj" p1="b" p2="j" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="ji" p1="j" p2="i" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="cg" p1="c" p2="g" IsInternal="true"><Windoor x="8" y="2.5" isDoor="true"/></Wall>
    <Wall id="gp" p1="g" p2="p" IsInternal="true"><Windoor x="8" y="7" isDoor="true"/></Wall>
    <Wall id="po" p1="p" p2="o" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="oj" p1="o" p2="j" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="eh" p1="e" p2="h" IsInternal="true"/>
    <Wall id="hg" p1="h" p2="g" IsInternal="true"/>
    <Wall id="hk" p1="h" p2="k" IsInternal="true"/>
    <Wall id="qp" p1="q" p2="p" IsInternal="true"/>
    <Wall id="on" p1="o" p2="n" IsInternal="true"/>
    <Room id="living" type="LivingRoom"><Wall ref="ab"/><Wall ref="bj"/><Wall ref="ji"/><Wall ref="ia"/></Room>
    <Room id="hall" type="Hall">
      <Wall ref="bc"/><Wall ref="cg"/><Wall ref="gp"/><Wall ref="po"/><Wall ref="oj"/>
      <Wall ref="bj"/>
    </Room>
    <Room id="bed" type="Bedroom">
      <Wall ref="cd"/><Wall ref="de"/><Wall ref="eh"/><Wall ref="hg"/><Wall ref="cg"/>
    </Room>
    <Room id="child" type="Bedroom">
      <Wall ref="hg"/><Wall ref="hk"/><Wall ref="kr"/><Wall ref="rq"/><Wall ref="qp"/>
      <Wall ref="gp"/>
    </Room>
    <Room id="kitchen" type="Kitchen">
      <Wall ref="ji"/><Wall ref="oj"/><Wall ref="on"/><Wall ref="nm"/><Wall ref="mi"/>
    </Room>
    <Room id="bath" type="Bathroom">
      <Wall ref="on"/><Wall ref="po"/><Wall ref="qp"/><Wall ref="qt"/><Wall ref="ts"/>
      <Wall ref="sn"/>
    </Room>
    <Room id="garage" type="Garage">
      <Wall ref="ef"/><Wall ref="fl"/><Wall ref="lk"/><Wall ref="hk"/><Wall ref="eh"/>
    </Room>
  </Floor>
</Plan>
