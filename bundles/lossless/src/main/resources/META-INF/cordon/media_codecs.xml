<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <MediaCodec name="c2.cordon.alac.decoder" type="audio/alac">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="8"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.wavpack.decoder" type="audio/x-wavpack">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="32"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.tta.decoder" type="audio/x-tta">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="16"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.ape.decoder" type="audio/x-ape">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="2"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.ffv1.decoder" type="video/x-ffv1">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="size" min="1x1" max="16384x16384"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.huffyuv.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="video/x-huffyuv">
        <Limit name="size" min="1x1" max="16384x16384"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      </Type>
      <Type name="video/x-ffvhuff">
        <Limit name="size" min="1x1" max="16384x16384"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      </Type>
    </MediaCodec>
    <MediaCodec name="c2.cordon.utvideo.decoder" type="video/x-utvideo">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="size" min="1x1" max="16384x16384"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.uncompressed.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="video/x-rawvideo">
        <Limit name="size" min="1x1" max="16384x16384"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      </Type>
      <Type name="video/x-v210">
        <Limit name="size" min="1x1" max="16384x16384"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      </Type>
    </MediaCodec>
    <MediaCodec name="c2.cordon.animation.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="video/x-qtrle">
        <Limit name="size" min="1x1" max="16384x16384"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      </Type>
      <Type name="video/x-png">
        <Limit name="size" min="1x1" max="16384x16384"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      </Type>
    </MediaCodec>
  </Decoders>
</MediaCodecs>
