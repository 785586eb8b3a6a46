<?xml version="1.0" encoding="UTF-8"?>
<!-- A landmark in blue or sea-green enamel. -->
<style version="1" name="landmark-enamel" inherit="landmark">
  <Materials>
    <Material type="OutsideWall" name="plain" color="#7fb2d6 #79bdb4 #8fb4dc" vary="0.05" gloss="0.45"/>
  </Materials>
</style>
