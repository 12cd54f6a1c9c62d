<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.volley</groupId>
    <artifactId>volley-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>cache-redis</artifactId>
  <description>A cache that a fleet shares through Redis, built on Lettuce.</description>

  <properties>
    <!-- The tests move a name from one server to another, by rewriting this file. -->
    <argLine>-XX:TieredStopAtLevel=1 -Djdk.net.hosts.file=target/hosts -Dsun.net.inetaddr.ttl=0</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.volley</groupId>
      <artifactId>volley-api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.lettuce</groupId>
      <artifactId>lettuce-core</artifactId>
      <version>7.9.0.RELEASE</version>
    </dependency>
    <dependency>
      <groupId>dev.volley</groupId>
      <artifactId>volley-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
