<?xml version="1.0" encoding="UTF-8"?>
<!-- A tall storage hall with an office in one corner, on a lot with a slanted side. -->
<Plan version="1" name="depot">
  <Points>
    <Point id="a" x="0" y="0"/> <Point id="b" x="7" y="0"/> <Point id="c" x="26" y="0"/>
    <Point id="d" x="0" y="6"/> <Point id="e" x="7" y="6"/>
    <Point id="f" x="0" y="9"/> <Point id="g" x="7" y="9"/>
    <Point id="h" x="0" y="18"/> <Point id="i" x="30" y="18"/>
  </Points>
  <Floor height="5.5">
    <Wall id="ab" p1="a" p2="b"><Windoor x="1.2" y="0" isDoor="true"/><Windoor x="3.5" y="0"/></Wall>
    <Wall id="bc" p1="b" p2="c">
      <Windoor x="9.38" y="0"/><Windoor x="14.12" y="0"/><Windoor x="16.5" y="0" isDoor="true"/>
      <Windoor x="18.88" y="0"/><Windoor x="23.62" y="0"/>
    </Wall>
    <Wall id="ci" p1="c" p2="i"><Windoor x="26.67" y="3"/><Windoor x="28" y="9"/><Windoor x="29.33" y="15"/></Wall>
    <Wall id="ih" p1="i" p2="h">
      <Windoor x="27.5" y="18"/><Windoor x="22.5" y="18"/><Windoor x="17.5" y="18"/>
      <Windoor x="15" y="18" isDoor="true"/><Windoor x="12.5" y="18"/><Windoor x="7.5" y="18"/>
      <Windoor x="2.5" y="18"/>
    </Wall>
    <Wall id="hf" p1="h" p2="f"><Windoor x="0" y="15.75"/><Windoor x="0" y="11.25"/></Wall>
    <Wall id="fd" p1="f" p2="d"><Windoor centralize="true"/></Wall>
    <Wall id="da" p1="d" p2="a"><Windoor centralize="true"/></Wall>
    <Wall id="fg" p1="f" p2="g" IsInternal="true"/>
    <Wall id="ge" p1="g" p2="e" IsInternal="true"/>
    <Wall id="eb" p1="e" p2="b" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Wall id="ed" p1="e" p2="d" IsInternal="true"><Windoor centralize="true" isDoor="true"/></Wall>
    <Room id="hall" type="Storage">
      <Wall ref="bc"/><Wall ref="ci"/><Wall ref="ih"/><Wall ref="hf"/><Wall ref="fg"/>
      <Wall ref="ge"/><Wall ref="eb"/>
    </Room>
    <Room id="office" type="Office"><Wall ref="ab"/><Wall ref="eb"/><Wall ref="ed"/><Wall ref="da"/></Room>
    <Room id="toilet" type="Bathroom"><Wall ref="ed"/><Wall ref="ge"/><Wall ref="fg"/><Wall ref="fd"/></Room>
  </Floor>
</Plan>
