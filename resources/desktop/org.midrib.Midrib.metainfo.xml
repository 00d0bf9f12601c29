<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.midrib.Midrib</id>
  <!-- AppStream requires a free licence for this file. It covers this description alone. -->
  <metadata_license>CC0-1.0</metadata_license>
  <name>Midrib</name>
  <summary>Draw a leaf and find the fewest vein cells that supply it</summary>
  <description>
    <p>
      Midrib is an editor for leaves as graphs of cells. Draw one, or open a graph file, segmented tissue or a photo.
      Pick a root and a reach, and watch the veins appear while a lower bound rises to prove them the fewest.
    </p>
    <p>It measures the veins, compares reaches and methods, and exports figures as PNG, SVG and PDF.</p>
  </description>
  <launchable type="desktop-id">midrib.desktop</launchable>
  <provides>
    <binary>midrib</binary>
    <binary>midrib-cli</binary>
    <mediatype>application/x-midrib-leaf</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
