<?xml version="1.0" encoding="UTF-8"?>
<!-- Whatever this file leaves out comes from the style that it inherits. -->
<style version="1" name="my-style" inherit="default"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="../schemas/style.xsd">
  <Materials>
    <!-- Each building draws one of the colours. -->
    <Material type="OutsideWall" name="siding" color="#b5483a #e3b94f #5f8fb0"/>
    <!-- A picture of your own, with the metres that it covers. -->
    <Material type="Plinth" name="my-stone" texture="textures/stone.png" size="1.6" color="#b9b2a4"/>
    <Material type="Trim" name="paint" color="white"/>
  </Materials>
  <BuilderModules>
    <BuilderModule builderType="Plinth" assembly="sprawl/plinth" height="0.6"/>
    <BuilderModule builderType="Chimney" assembly="sprawl/chimney" chance="0.7"/>
  </BuilderModules>
  <WindowStyles>
    <WindowStyle minWidth="1.1" maxWidth="1.4" frames="Vertical" decorationFrameType="SimpleBordered"/>
  </WindowStyles>
  <RoofStyles>
    <RoofStyle type="Gabled" minPitch="35" maxPitch="45" outerOffset="0.5">
      <Materials><Material type="Roof" name="slate"/></Materials>
    </RoofStyle>
  </RoofStyles>
</style>
