<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <MediaCodec name="c2.cordon.mjpeg.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="video/x-mjpeg">
        <Limit name="size" min="1x1" max="16384x16384"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      </Type>
      <Type name="video/mjpeg">
        <Limit name="size" min="1x1" max="16384x16384"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      </Type>
    </MediaCodec>
    <MediaCodec name="c2.cordon.dv.decoder" type="video/x-dvvideo">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="size" min="1x1" max="1440x1080"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.prores.decoder" type="video/x-prores">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="size" min="1x1" max="16384x16384"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.dnxhd.decoder" type="video/x-dnxhd">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="size" min="1x1" max="16384x16384"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.cineform.decoder" type="video/x-cfhd">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="size" min="1x1" max="16384x16384"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
    </MediaCodec>
  </Decoders>
</MediaCodecs>
