<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.volley</groupId>
    <artifactId>volley-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>spring-boot-tests</artifactId>
  <packaging>pom</packaging>
  <description>Tests of the starter. Each child compiles and runs them with the versions that its line of Boot manages.</description>

  <modules>
    <module>boot-3</module>
    <module>boot-4</module>
  </modules>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.source.skip>true</maven.source.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <!-- Boot's jars name annotations that are not on the class path. -->
    <lint>-Xlint:all,-processing,-classfile</lint>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.volley</groupId>
      <artifactId>volley-spring-boot-starter</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.volley</groupId>
      <artifactId>stack-httpclient5</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.volley</groupId>
      <artifactId>stack-okhttp</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.volley</groupId>
      <artifactId>stack-hurl</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.volley</groupId>
      <artifactId>cache-redis</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.volley</groupId>
      <artifactId>volley-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <executions>
            <execution>
              <id>default-testCompile</id>
              <configuration>
                <compileSourceRoots>
                  <root>${project.basedir}/../src/test/java</root>
                  <root>${project.basedir}/src/test/java</root>
                </compileSourceRoots>
              </configuration>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <executions>
            <execution>
              <id>default-test</id>
              <!-- After the executable jar has been made. -->
              <phase>integration-test</phase>
            </execution>
          </executions>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
