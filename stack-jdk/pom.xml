<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.volley</groupId>
    <artifactId>volley-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>stack-jdk</artifactId>
  <description>An HTTP stack on java.net.http, with HTTP/2 over TLS.</description>

  <dependencies>
    <dependency>
      <groupId>dev.volley</groupId>
      <artifactId>volley-api</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.volley</groupId>
      <artifactId>volley-transport</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.volley</groupId>
      <artifactId>volley-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.wiremock</groupId>
      <artifactId>wiremock-standalone</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
