<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.volley</groupId>
    <artifactId>volley-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>fuzz-tests</artifactId>
  <description>Fuzz targets for the parsers, in a module of their own so that Jazzer's agent reaches no other test.</description>

  <properties>
    <!-- There are no main classes, whose state the incremental check would warn about. -->
    <maven.compiler.useIncrementalCompilation>false</maven.compiler.useIncrementalCompilation>
    <maven.install.skip>true</maven.install.skip>
    <maven.source.skip>true</maven.source.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <argLine>-XX:TieredStopAtLevel=1 -Xmx256m -XX:+EnableDynamicAgentLoading -Djava.awt.headless=true</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.volley</groupId>
      <artifactId>volley-engine</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.volley</groupId>
      <artifactId>network-basic</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.volley</groupId>
      <artifactId>volley-transport</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.volley</groupId>
      <artifactId>cache-disk</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.volley</groupId>
      <artifactId>cache-memory</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.volley</groupId>
      <artifactId>cache-redis</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.volley</groupId>
      <artifactId>parser-image</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.volley</groupId>
      <artifactId>parser-jackson</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.code-intelligence</groupId>
      <artifactId>jazzer-junit</artifactId>
      <version>0.30.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <!-- For scripts/fuzz. -->
            <id>class-path</id>
            <phase>process-test-classes</phase>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/class-path</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
