<?xml version="1.0" encoding="UTF-8"?>
<!-- A landmark in warm metal. -->
<style version="1" name="landmark-bronze" inherit="landmark">
  <Materials>
    <Material type="OutsideWall" name="metal" color="#c9924e #c47f4a #d0a45c" vary="0.05" gloss="0.45"/>
  </Materials>
</style>
