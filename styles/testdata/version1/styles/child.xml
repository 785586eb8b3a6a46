<style inherit="Parent">
  <Materials><Material type="Ground" name="mine" RoomTypes="Hall"/></Materials>
  <BuilderModules>
    <BuilderModule builderType="Plinth" height="0.9"/>
    <BuilderModule builderType="Machinery" assembly="none"/>
  </BuilderModules>
  <FloorStyle wallThickness="0.4"/>
  <DoorStyles><DoorStyle RoomTypes="Outside" width="1.8"/></DoorStyles>
</style>
