<District name="harbour">
  <Buildings minStoreys="1" maxStoreys="3"/>
  <Fabrics><Fabric name="lauf"/></Fabrics>
  <Styles><Style name="harbour"/></Styles>
</District>
