<style name="harbour">
  <Materials>
    <Material type="OutsideWall" name="siding" color="#b5483a #e3b94f #5f8fb0"/>
  </Materials>
</style>
