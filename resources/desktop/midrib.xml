<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-midrib-leaf">
    <comment>Midrib leaf</comment>
    <sub-class-of type="application/json"/>
    <icon name="midrib"/>
    <glob pattern="*.leaf"/>
  </mime-type>
  <mime-type type="application/graphml+xml">
    <comment>GraphML graph</comment>
    <sub-class-of type="application/xml"/>
    <root-XML namespaceURI="http://graphml.graphdrawing.org/xmlns" localName="graphml"/>
    <glob pattern="*.graphml"/>
  </mime-type>
</mime-info>
