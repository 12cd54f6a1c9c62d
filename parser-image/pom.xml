<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.volley</groupId>
    <artifactId>volley-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>parser-image</artifactId>
  <description>Decodes, scales and caches PNG, GIF, JPEG and WebP images.</description>

  <properties>
    <twelvemonkeys.version>3.15.0</twelvemonkeys.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.volley</groupId>
      <artifactId>volley-api</artifactId>
    </dependency>
    <dependency>
      <groupId>com.twelvemonkeys.imageio</groupId>
      <artifactId>imageio-jpeg</artifactId>
      <version>${twelvemonkeys.version}</version>
    </dependency>
    <dependency>
      <groupId>com.twelvemonkeys.imageio</groupId>
      <artifactId>imageio-webp</artifactId>
      <version>${twelvemonkeys.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.volley</groupId>
      <artifactId>volley-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
