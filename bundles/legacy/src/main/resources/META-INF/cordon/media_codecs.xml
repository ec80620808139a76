<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <MediaCodec name="c2.cordon.mpeg1.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="video/x-mpeg1video">
        <Limit name="size" min="1x1" max="4095x4095"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      </Type>
      <Type name="video/mpeg">
        <Limit name="size" min="1x1" max="4095x4095"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      </Type>
    </MediaCodec>
    <MediaCodec name="c2.cordon.theora.decoder" type="video/x-theora">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="size" min="1x1" max="8192x8192"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.spark.decoder" type="video/x-flv1">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="size" min="1x1" max="8192x8192"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.vp6.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="video/x-vp6f">
        <Limit name="size" min="1x1" max="4080x4080"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      </Type>
      <Type name="video/x-vp6a">
        <Limit name="size" min="1x1" max="4080x4080"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      </Type>
      <Type name="video/x-vp6">
        <Limit name="size" min="1x1" max="4080x4080"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      </Type>
    </MediaCodec>
    <MediaCodec name="c2.cordon.sorenson.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="video/x-svq1">
        <Limit name="size" min="1x1" max="4095x4095"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      </Type>
      <Type name="video/x-svq3">
        <Limit name="size" min="1x1" max="4095x4095"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      </Type>
    </MediaCodec>
    <MediaCodec name="c2.cordon.cinepak.decoder" type="video/x-cinepak">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="size" min="1x1" max="4096x4096"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.msvideo.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="video/x-msvideo1">
        <Limit name="size" min="1x1" max="4096x4096"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      </Type>
      <Type name="video/x-msrle">
        <Limit name="size" min="1x1" max="4096x4096"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      </Type>
    </MediaCodec>
    <MediaCodec name="c2.cordon.realvideo.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="video/x-rv40">
        <Limit name="size" min="1x1" max="4096x4096"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      </Type>
      <Type name="video/x-rv30">
        <Limit name="size" min="1x1" max="4096x4096"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      </Type>
      <Type name="video/x-rv20">
        <Limit name="size" min="1x1" max="4096x4096"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      </Type>
      <Type name="video/x-rv10">
        <Limit name="size" min="1x1" max="4096x4096"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      </Type>
    </MediaCodec>
    <MediaCodec name="c2.cordon.screen.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="video/x-flashsv">
        <Limit name="size" min="1x1" max="8192x8192"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      </Type>
      <Type name="video/x-tscc">
        <Limit name="size" min="1x1" max="8192x8192"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      </Type>
      <Type name="video/x-vmnc">
        <Limit name="size" min="1x1" max="8192x8192"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      </Type>
      <Type name="video/x-g2m">
        <Limit name="size" min="1x1" max="8192x8192"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      </Type>
      <Type name="video/x-mts2">
        <Limit name="size" min="1x1" max="8192x8192"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      </Type>
    </MediaCodec>
    <MediaCodec name="c2.cordon.realaudio.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="audio/x-ra_144">
        <Limit name="channel-count" max="6"/>
      </Type>
      <Type name="audio/x-cook">
        <Limit name="channel-count" max="6"/>
      </Type>
      <Type name="audio/x-sipr">
        <Limit name="channel-count" max="6"/>
      </Type>
    </MediaCodec>
  </Decoders>
</MediaCodecs>
