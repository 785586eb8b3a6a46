<?xml version="1.0" encoding="UTF-8"?>
<!-- A garden district in my-style, where my-house stands on some of the lots. -->
<District version="1" name="my-district"
          xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="../schemas/district.xsd">
  <Placement minRemoteness="0.4" maxRemoteness="1" weight="2"/>
  <Streets pattern="curving" minBlockWidth="80" maxBlockWidth="120" minBlockLength="160" maxBlockLength="240" width="6"/>
  <Blocks ground="grass" trees="15"/>
  <Buildings minStoreys="1" maxStoreys="3"/>
  <Fabrics><Fabric name="lauf"/></Fabrics>
  <Styles><Style name="my-style"/></Styles>
  <Plans><Plan name="my-house" share="0.2"/></Plans>
</District>
