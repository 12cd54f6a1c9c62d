<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.volley</groupId>
    <artifactId>volley-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>stack-httpclient5</artifactId>
  <description>An HTTP/1.1 stack on the blocking connections of Apache HttpClient 5.</description>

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
      <groupId>org.apache.httpcomponents.client5</groupId>
      <artifactId>httpclient5</artifactId>
      <version>5.6.5</version>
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
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
