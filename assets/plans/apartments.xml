<?xml version="1.0" encoding="UTF-8"?>
<!-- Six floors of two flats each, with a stair and a lift. -->
<Plan version="1" name="apartments">
  <Points>
    <Point id="a" x="0" y="0"/> <Point id="b" x="8" y="0"/> <Point id="c" x="13.5" y="0"/>
    <Point id="d" x="21.5" y="0"/>
    <Point id="e" x="0" y="6"/> <Point id="f" x="4.5" y="6"/> <Point id="g" x="8" y="6"/>
    <Point id="h" x="11" y="6"/> <Point id="i" x="13.5" y="6"/> <Point id="j" x="17" y="6"/>
    <Point id="k" x="21.5" y="6"/>
    <Point id="l" x="11" y="8.5"/> <Point id="m" x="13.5" y="8.5"/>
    <Point id="n" x="4.5" y="9"/> <Point id="o" x="8" y="9"/> <Point id="p" x="13.5" y="9"/>
    <Point id="q" x="17" y="9"/>
    <Point id="r" x="0" y="12"/> <Point id="s" x="4.5" y="12"/> <Point id="t" x="8" y="12"/>
    <Point id="u" x="11" y="12"/> <Point id="v" x="13.5" y="12"/> <Point id="w" x="17" y="12"/>
    <Point id="x" x="21.5" y="12"/>
  </Points>
  <Floor>
    <Wall id="ab" p1="a" p2="b"><Windoor x="2" y="0"/><Windoor x="6" y="0"/></Wall>
    <Wall id="bc" p1="b" p2="c"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="cd" p1="c" p2="d"><Windoor x="15.5" y="0"/><Windoor x="19.5" y="0"/></Wall>
    <Wall id="dk" p1="d" p2="k"><Windoor x="21.5" y="1.5"/><Windoor x="21.5" y="4.5"/></Wall>
    <Wall id="kx" p1="k" p2="x"><Windoor x="21.5" y="7.5"/><Windoor x="21.5" y="10.5"/></Wall>
    <Wall id="xw" p1="x" p2="w"><Windoor centralize="true"/></Wall>
    <Wall id="wv" p1="w" p2="v"><Windoor centralize="true"/></Wall>
    <Wall id="vu" p1="v" p2="u"><Windoor centralize="true"/></Wall>
    <Wall id="ut" p1="u" p2="t"><Windoor centralize="true"/></Wall>
    <Wall id="ts" p1="t" p2="s"><Windoor centralize="true"/></Wall>
    <Wall id="sr" p1="s" p2="r"><Windoor centralize="true"/></Wall>
    <Wall id="re" p1="r" p2="e"><Windoor x="0" y="10.5"/><Windoor x="0" y="7.5"/></Wall>
    <Wall id="ea" p1="e" p2="a"><Windoor x="0" y="4.5"/><Windoor x="0" y="1.5"/></Wall>
    <Wall id="ci" p1="c" p2="i" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="ih" p1="i" p2="h" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="hg" p1="h" p2="g" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="gb" p1="g" p2="b" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="hl" p1="h" p2="l" IsInternal="true"/>
    <Wall id="lu" p1="l" p2="u" IsInternal="true"/>
    <Wall id="to" p1="t" p2="o" IsInternal="true"/>
    <Wall id="og" p1="o" p2="g" IsInternal="true"/>
    <Wall id="im" p1="i" p2="m" IsInternal="true"/>
    <Wall id="ml" p1="m" p2="l" IsInternal="true"/>
    <Wall id="mp" p1="m" p2="p" IsInternal="true"/>
    <Wall id="pv" p1="p" p2="v" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="gf" p1="g" p2="f" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="fe" p1="f" p2="e" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="fn" p1="f" p2="n" IsInternal="true"/>
    <Wall id="ns" p1="n" p2="s" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="on" p1="o" p2="n" IsInternal="true"/>
    <Wall id="kj" p1="k" p2="j" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="ji" p1="j" p2="i" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="wq" p1="w" p2="q" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="qj" p1="q" p2="j" IsInternal="true"/>
    <Wall id="qp" p1="q" p2="p" IsInternal="true"/>
    <Room id="hall" type="Hall"><Wall ref="bc"/><Wall ref="ci"/><Wall ref="ih"/><Wall ref="hg"/><Wall ref="gb"/></Room>
    <Room id="stairs" type="Stairs">
      <Wall ref="hg"/><Wall ref="hl"/><Wall ref="lu"/><Wall ref="ut"/><Wall ref="to"/>
      <Wall ref="og"/>
    </Room>
    <Room id="lift" type="Elevator"><Wall ref="ih"/><Wall ref="im"/><Wall ref="ml"/><Wall ref="hl"/></Room>
    <Room id="store" type="Storage">
      <Wall ref="ml"/><Wall ref="mp"/><Wall ref="pv"/><Wall ref="vu"/><Wall ref="lu"/>
    </Room>
    <Room id="west-living" type="LivingRoom">
      <Wall ref="ab"/><Wall ref="gb"/><Wall ref="gf"/><Wall ref="fe"/><Wall ref="ea"/>
    </Room>
    <Room id="west-bed" type="Bedroom">
      <Wall ref="fe"/><Wall ref="fn"/><Wall ref="ns"/><Wall ref="sr"/><Wall ref="re"/>
    </Room>
    <Room id="west-kitchen" type="Kitchen"><Wall ref="gf"/><Wall ref="og"/><Wall ref="on"/><Wall ref="fn"/></Room>
    <Room id="west-bath" type="Bathroom"><Wall ref="on"/><Wall ref="to"/><Wall ref="ts"/><Wall ref="ns"/></Room>
    <Room id="east-living" type="LivingRoom">
      <Wall ref="cd"/><Wall ref="dk"/><Wall ref="kj"/><Wall ref="ji"/><Wall ref="ci"/>
    </Room>
    <Room id="east-bed" type="Bedroom">
      <Wall ref="kj"/><Wall ref="kx"/><Wall ref="xw"/><Wall ref="wq"/><Wall ref="qj"/>
    </Room>
    <Room id="east-kitchen" type="Kitchen">
      <Wall ref="ji"/><Wall ref="qj"/><Wall ref="qp"/><Wall ref="mp"/><Wall ref="im"/>
    </Room>
    <Room id="east-bath" type="Bathroom"><Wall ref="qp"/><Wall ref="wq"/><Wall ref="wv"/><Wall ref="pv"/></Room>
  </Floor>
  <Floor repeat="5">
    <Wall id="ab" p1="a" p2="b"><Windoor x="2" y="0"/><Windoor x="6" y="0"/></Wall>
    <Wall id="bc" p1="b" p2="c"><Windoor x="9.38" y="0"/><Windoor x="12.12" y="0"/></Wall>
    <Wall id="cd" p1="c" p2="d"><Windoor x="15.5" y="0"/><Windoor x="19.5" y="0"/></Wall>
    <Wall id="dk" p1="d" p2="k"><Windoor x="21.5" y="1.5"/><Windoor x="21.5" y="4.5"/></Wall>
    <Wall id="kx" p1="k" p2="x"><Windoor x="21.5" y="7.5"/><Windoor x="21.5" y="10.5"/></Wall>
    <Wall id="xw" p1="x" p2="w"><Windoor centralize="true"/></Wall>
    <Wall id="wv" p1="w" p2="v"><Windoor centralize="true"/></Wall>
    <Wall id="vu" p1="v" p2="u"><Windoor centralize="true"/></Wall>
    <Wall id="ut" p1="u" p2="t"><Windoor centralize="true"/></Wall>
    <Wall id="ts" p1="t" p2="s"><Windoor centralize="true"/></Wall>
    <Wall id="sr" p1="s" p2="r"><Windoor centralize="true"/></Wall>
    <Wall id="re" p1="r" p2="e"><Windoor x="0" y="10.5"/><Windoor x="0" y="7.5"/></Wall>
    <Wall id="ea" p1="e" p2="a"><Windoor x="0" y="4.5"/><Windoor x="0" y="1.5"/></Wall>
    <Wall id="ci" p1="c" p2="i" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="ih" p1="i" p2="h" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="hg" p1="h" p2="g" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="gb" p1="g" p2="b" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="hl" p1="h" p2="l" IsInternal="true"/>
    <Wall id="lu" p1="l" p2="u" IsInternal="true"/>
    <Wall id="to" p1="t" p2="o" IsInternal="true"/>
    <Wall id="og" p1="o" p2="g" IsInternal="true"/>
    <Wall id="im" p1="i" p2="m" IsInternal="true"/>
    <Wall id="ml" p1="m" p2="l" IsInternal="true"/>
    <Wall id="mp" p1="m" p2="p" IsInternal="true"/>
    <Wall id="pv" p1="p" p2="v" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="gf" p1="g" p2="f" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="fe" p1="f" p2="e" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="fn" p1="f" p2="n" IsInternal="true"/>
    <Wall id="ns" p1="n" p2="s" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="on" p1="o" p2="n" IsInternal="true"/>
    <Wall id="kj" p1="k" p2="j" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="ji" p1="j" p2="i" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="wq" p1="w" p2="q" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="qj" p1="q" p2="j" IsInternal="true"/>
    <Wall id="qp" p1="q" p2="p" IsInternal="true"/>
    <Room id="hall" type="Hall"><Wall ref="bc"/><Wall ref="ci"/><Wall ref="ih"/><Wall ref="hg"/><Wall ref="gb"/></Room>
    <Room id="stairs" type="Stairs">
      <Wall ref="hg"/><Wall ref="hl"/><Wall ref="lu"/><Wall ref="ut"/><Wall ref="to"/>
      <Wall ref="og"/>
    </Room>
    <Room id="lift" type="Elevator"><Wall ref="ih"/><Wall ref="im"/><Wall ref="ml"/><Wall ref="hl"/></Room>
    <Room id="store" type="Storage">
      <Wall ref="ml"/><Wall ref="mp"/><Wall ref="pv"/><Wall ref="vu"/><Wall ref="lu"/>
    </Room>
    <Room id="west-living" type="LivingRoom">
      <Wall ref="ab"/><Wall ref="gb"/><Wall ref="gf"/><Wall ref="fe"/><Wall ref="ea"/>
    </Room>
    <Room id="west-bed" type="Bedroom">
      <Wall ref="fe"/><Wall ref="fn"/><Wall ref="ns"/><Wall ref="sr"/><Wall ref="re"/>
    </Room>
    <Room id="west-kitchen" type="Kitchen"><Wall ref="gf"/><Wall ref="og"/><Wall ref="on"/><Wall ref="fn"/></Room>
    <Room id="west-bath" type="Bathroom"><Wall ref="on"/><Wall ref="to"/><Wall ref="ts"/><Wall ref="ns"/></Room>
    <Room id="east-living" type="LivingRoom">
      <Wall ref="cd"/><Wall ref="dk"/><Wall ref="kj"/><Wall ref="ji"/><Wall ref="ci"/>
    </Room>
    <Room id="east-bed" type="Bedroom">
      <Wall ref="kj"/><Wall ref="kx"/><Wall ref="xw"/><Wall ref="wq"/><Wall ref="qj"/>
    </Room>
    <Room id="east-kitchen" type="Kitchen">
      <Wall ref="ji"/><Wall ref="qj"/><Wall ref="qp"/><Wall ref="mp"/><Wall ref="im"/>
    </Room>
    <Room id="east-bath" type="Bathroom"><Wall ref="qp"/><Wall ref="wq"/><Wall ref="wv"/><Wall ref="pv"/></Room>
  </Floor>
</Plan>
