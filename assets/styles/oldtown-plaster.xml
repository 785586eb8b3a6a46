<?xml version="1.0" encoding="UTF-8"?>
<!-- Narrow houses in limewash of many colours, with stone surrounds and steep red roofs. -->
<style version="1" name="oldtown-plaster" inherit="default">
  <Materials>
    <Material type="OutsideWall" name="stucco" vary="0.05" weight="12"
              color="#e8cd92 #e0b594 #eee5d1 #cc977c #c2cab2 #b9c6cf #e0c2b6 #ecdcae #d9b374 #efebe2"/>
    <Material type="OutsideWall" name="rubble" color="#cbbda2" vary="0.06"/>
    <Material type="Ceiling" name="boards" color="#b08a60"/>
    <Material type="Ground" name="tile" color="#c98460" RoomTypes="Kitchen, Shop, Stairs"/>
    <Material type="Frame" name="paint" color="#f6f2e8 #f6f2e8 #5d4430 #46604c"/>
    <Material type="Trim" name="plaster" color="#faf4e6 #d8ccb6"/>
    <Material type="Soffit" name="boards" color="#7a5a40"/>
    <Material type="Plinth" name="rubble" color="#a9a090" size="1.6"/>
    <Material type="Roof" name="roof-tile" color="#a4634a #955a46 #ad7455 #855444 #735044 #9a6c55" vary="0.08"/>
    <Material type="FlatRoof" name="seamed-metal" color="#7d7873 #6e7074 #80695c" gloss="0.1"/>
    <Material type="Facade" name="facade-small"/>
  </Materials>
  <BuilderModules>
    <BuilderModule builderType="Plinth" assembly="sprawl/plinth" minHeight="0.5" maxHeight="0.85"/>
    <BuilderModule builderType="Cornice" assembly="sprawl/cornice" chance="0.7" height="0.25" depth="0.16" bands="First"/>
    <BuilderModule builderType="Balcony" assembly="sprawl/balcony" chance="0.2" depth="0.45" width="0.2" every="3"/>
    <BuilderModule builderType="Flowers" assembly="sprawl/flowers" chance="0.6" minShare="0.4" maxShare="0.9"/>
    <BuilderModule builderType="Shopfront" assembly="sprawl/shopfront" awning="0.55"/>
    <BuilderModule builderType="Chimney" assembly="sprawl/chimney" minCount="1" maxCount="2.4"/>
  </BuilderModules>
  <FloorStyle minHeight="2.8" maxHeight="3.1" wallThickness="0.45"/>
  <WindowStyles>
    <WindowStyle minWidth="0.85" maxWidth="1" minHeight="1.25" maxHeight="1.45" depth="0.16" frames="Vertical"
                 decorationFrameType="SimpleBordered"/>
  </WindowStyles>
  <DoorStyles>
    <DoorStyle height="2"/>
    <DoorStyle RoomTypes="Outside" width="1.15" height="2.2" depth="0.25" decorationFrameType="SimpleBordered">
      <Materials><Material type="Door" name="boards" color="#6f4a2c #3f5c48 #7c3a2e #46607a" size="1.4"/></Materials>
    </DoorStyle>
  </DoorStyles>
  <RoofStyles>
    <RoofStyle type="Gabled" minPitch="38" maxPitch="50" minOuterOffset="0.3" maxOuterOffset="0.5" weight="3"/>
    <RoofStyle type="Hipped" minPitch="32" maxPitch="45" minOuterOffset="0.35" maxOuterOffset="0.55" weight="2"/>
  </RoofStyles>
</style>
