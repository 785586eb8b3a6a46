<style name="warehouse"/>
