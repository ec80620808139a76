<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Encoders>
    <MediaCodec name="c2.cordon.vp9.encoder.deep" type="video/x-vnd.on2.vp9" rank="513">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Profile name="2" level="6.2"/>
      <Profile name="2-hdr" level="6.2"/>
      <Profile name="2-hdr10-plus" level="6.2"/>
      <Limit name="size" min="2x2" max="16384x16384"/>
      <Limit name="alignment" value="1x1"/>
      <Limit name="block-size" value="16x16"/>
      <Limit name="block-count" range="1-139264"/>
      <Limit name="bitrate" range="1000-240000000"/>
      <Limit name="quality" range="0-100" default="70"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Feature name="bitrate-modes" value="CQ,VBR,CBR"/>
      <Feature name="effort"/>
      <Feature name="coded-pixel-formats" value="i420p10"/>
      <Limit name="measured-frame-rate-320x180" range="291-293"/>
      <Limit name="measured-frame-rate-640x360" range="113-116"/>
      <Limit name="measured-frame-rate-1280x720" range="35-35"/>
      <Limit name="measured-frame-rate-1920x1080" range="16-17"/>
      <Limit name="measured-frame-rate-3840x2160" range="4-4"/>
    </MediaCodec>
  </Encoders>
</MediaCodecs>
