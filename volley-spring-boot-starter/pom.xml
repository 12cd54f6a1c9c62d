<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.volley</groupId>
    <artifactId>volley-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>volley-spring-boot-starter</artifactId>
  <description>Puts a request queue under the HTTP clients of a Spring Boot 3.5 or 4 application.</description>

  <dependencies>
    <dependency>
      <groupId>dev.volley</groupId>
      <artifactId>volley-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.volley</groupId>
      <artifactId>adapter-spring</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.volley</groupId>
      <artifactId>observer-micrometer</artifactId>
    </dependency>
    <!-- This stack needs no library whose version Boot manages. -->
    <dependency>
      <groupId>dev.volley</groupId>
      <artifactId>stack-jdk</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>dev.volley</groupId>
      <artifactId>cache-memory</artifactId>
      <scope>runtime</scope>
    </dependency>
    <!-- The application brings these, from either line of Boot. spring-boot-tests runs the starter on both. -->
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-autoconfigure</artifactId>
      <version>4.2.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-http-client</artifactId>
      <version>4.2.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>tools.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>3.3.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>2.23.0</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
