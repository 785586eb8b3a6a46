<?xml version="1.0" encoding="UTF-8"?>
<style version="1" name="shuttered" inherit="default">
  <BuilderModules>
    <BuilderModule builderType="Window" assembly="example/shutters" share="1">
      <Materials><Material type="Door" name="boards" color="#3f6f52 #4a6b8a"/></Materials>
    </BuilderModule>
  </BuilderModules>
</style>
