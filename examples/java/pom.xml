<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>example</groupId>
  <artifactId>fleetmend-example</artifactId>
  <version>1</version>
  <description>A project of your own that uses Fleetmend's libraries. "mvn package" fills target/ with all its jars.</description>

  <properties>
    <fleetmend.version>1.1.0</fleetmend.version>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencies>
    <!-- For PlanSubscriber. -->
    <dependency>
      <groupId>io.fleetmend</groupId>
      <artifactId>schemas</artifactId>
      <version>${fleetmend.version}</version>
    </dependency>
    <!-- For PlanOneBreak. -->
    <dependency>
      <groupId>io.fleetmend</groupId>
      <artifactId>planner-core</artifactId>
      <version>${fleetmend.version}</version>
    </dependency>
    <!-- Both log through SLF4J. Put your own logger here. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.20</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.11.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.directory}</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
